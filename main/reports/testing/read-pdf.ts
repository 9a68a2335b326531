import { getDocumentProxy } from 'unpdf';

export interface PdfPage {
  width: number;
  height: number;
  /** With single spaces. */
  text: string;
  /** The rightmost and the lowest point that any text reaches. */
  right: number;
  bottom: number;
}

export async function readPdf(content: string | Uint8Array): Promise<PdfPage[]> {
  const pdf = await getDocumentProxy(Uint8Array.from(Buffer.from(content)));
  const pages = Array.from({ length: pdf.numPages }, async (_, place) => {
    const page = await pdf.getPage(place + 1);
    const [, , width, height] = page.view;
    const items = (await page.getTextContent()).items.filter((item) => 'str' in item);
    const inked = items.filter(({ str }) => str.trim() !== '');
    const text = items.map(({ str, hasEOL }) => (hasEOL ? `${str} ` : str)).join('');
    return {
      width,
      height,
      text: text.replace(/\s+/g, ' '),
      right: Math.max(...inked.map((item) => Number(item.transform[4]) + item.width)),
      bottom: Math.min(...inked.map((item) => Number(item.transform[5]))),
    };
  });
  return Promise.all(pages);
}
