import { runFault } from '../../kernel/base/fault.ts';
import type { MoveStep } from './move.ts';
import type { StepContext } from './step.ts';

export function runMove(_: MoveStep, { path }: StepContext): never {
  throw runFault('Meshes cannot move yet.', { path });
}
