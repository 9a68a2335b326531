import type { GlobalThemeOverrides } from 'naive-ui';
import { PALETTES, type ThemeName } from '../../shared/charts/palette.ts';

export const FONT = "'Inter Variable', system-ui, sans-serif";

const SURFACES = {
  light: {
    ground: '#f4f5f8',
    side: '#fafbfc',
    line: '#e0e4ea',
    hover: '#edf0f4',
    field: '#ffffff',
    'field-line': '#d0d6de',
    accent: '#0b67a6',
    'accent-hover': '#217dbc',
    'accent-soft': '#e3eff8',
  },
  dark: {
    ground: '#12161b',
    side: '#171b21',
    line: '#2b323c',
    hover: '#252c36',
    field: '#222831',
    'field-line': '#3a4350',
    accent: '#62b6ea',
    'accent-hover': '#86c8f1',
    'accent-soft': '#1d3345',
  },
};

/** The CSS variables of a theme, which share their colours with the charts. */
export function cssVariables(theme: ThemeName): Record<string, string> {
  const { ink, muted, pass, warn, fail, background, axis } = PALETTES[theme];
  const shared = { ink, muted, pass, warn, fail, panel: background, 'strong-line': axis };
  return { ...SURFACES[theme], ...shared, font: FONT };
}

export function componentTheme(theme: ThemeName): GlobalThemeOverrides {
  const { ink, muted, pass, warn, fail, background } = PALETTES[theme];
  const { accent, 'accent-hover': hover, line, field, 'field-line': fieldLine } = SURFACES[theme];
  const raised = theme === 'dark' ? SURFACES.dark.hover : background;
  return {
    common: {
      ...{ fontFamily: FONT, fontSize: '13px', fontSizeSmall: '13px', fontSizeMedium: '13px' },
      ...{ heightMedium: '30px', heightSmall: '26px', borderRadius: '6px' },
      ...{ primaryColor: accent, primaryColorHover: hover, primaryColorPressed: accent },
      ...{ primaryColorSuppl: accent, infoColor: accent },
      ...{ successColor: pass, warningColor: warn, errorColor: fail },
      ...{ textColor1: ink, textColor2: ink, textColor3: muted, placeholderColor: muted },
      ...{ cardColor: background, modalColor: background, tableColor: background },
      ...{ popoverColor: raised, dividerColor: line, inputColor: field, borderColor: fieldLine },
    },
    Input: { border: `1px solid ${fieldLine}`, paddingMedium: '0 10px' },
    Button: { fontWeight: '500' },
  };
}
