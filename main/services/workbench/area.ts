import type { z } from 'zod';
import type { Area, Call, OutputOfCall, PartialOfCall } from '../../../shared/api/call.ts';
import type { ReportProgress } from '../../../shared/progress.ts';
import type { Project } from '../../project/project.ts';
import type { JobContext } from '../context.ts';
import type { PickedFiles } from './picked-files.ts';
import type { Session } from './session.ts';

/** What a handler is given. It serves as the `JobContext` of any service. */
export interface CallContext<Partial = never> extends JobContext {
  report: ReportProgress;
  signal: AbortSignal;
  /** The project that was open when the call began. Reading this with none open is an error. */
  readonly project: Project;
  files: PickedFiles;
  /** Sends a partial result to the caller. */
  emit: (partial: Partial) => void;
  session: Session;
}

export type Handler<C extends Call> = (
  input: z.output<C['input']>,
  context: CallContext<PartialOfCall<C>>,
) => OutputOfCall<C> | Promise<OutputOfCall<C>>;

/** A call's definition with its handler. The definition's schema is what makes the two agree. */
export interface Endpoint extends Call {
  handle: (input: unknown, context: CallContext<unknown>) => unknown;
}

export function implement<A extends Area>(
  area: A,
  handlers: { [Name in keyof A]: Handler<A[Name]> },
): Map<string, Endpoint> {
  return new Map(
    Object.entries(area).map(([name, call]) => [
      name,
      { ...call, handle: handlers[name] as Endpoint['handle'] },
    ]),
  );
}
