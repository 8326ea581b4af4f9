// Reads a project, given by its tsconfig or by the folder that holds a tsconfig.json.
import { dirname, join } from 'node:path';
import ts from 'typescript';

export function configOf(project: string): ts.ParsedCommandLine {
  const path = project.endsWith('.json') ? project : join(project, 'tsconfig.json');
  const { config } = ts.readConfigFile(path, (name) => ts.sys.readFile(name)) as { config: unknown };
  return ts.parseJsonConfigFileContent(config, ts.sys, dirname(path), undefined, path);
}

export function sourcesOf(project: string): string[] {
  return configOf(project).fileNames.filter((name) => /\.[cm]?tsx?$/.test(name));
}
