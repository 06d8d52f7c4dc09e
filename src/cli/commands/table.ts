import type { Command } from '../command.ts';
import { mesh } from './mesh.ts';
import { run } from './run.ts';
import { serve } from './serve.ts';

export const COMMANDS: ReadonlyMap<string, Command> = new Map(Object.entries({ serve, run, mesh }));

/** What `meshwright` does without a command's name. */
export const DEFAULT_COMMAND = 'serve';
