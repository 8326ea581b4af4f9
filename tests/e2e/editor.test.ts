// Drives the ESLint language server as an editor does.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { createMessageConnection } from 'vscode-jsonrpc/node.js';
import { createProject, FILTER, FIXED_FILTER, read, scratchFolder, WRONG_GUARD } from './project.js';

type Range = Record<'start' | 'end', { line: number; character: number }>;
interface Diagnostic {
  code: string;
  range: Range;
  codeDescription: { href: string };
}
interface Action {
  title: string;
  command: { command: string; arguments: unknown[] };
}

async function openInEditor(folder: string, name: string) {
  const server = spawn(
    process.execPath,
    [join(scratchFolder('shared'), 'node_modules/.bin/vscode-eslint-language-server'), '--stdio'],
    { cwd: folder, env: { PATH: process.env.PATH } },
  );
  const connection = createMessageConnection(server.stdout, server.stdin);
  onTestFinished(() => {
    connection.dispose();
    server.kill();
  });
  const [root, uri] = [folder, join(folder, name)].map((path) => pathToFileURL(path).href);
  const workspaceFolder = { uri: root, name: 'project' };
  let [text, version] = [read(folder, name), 1];

  const offsetOf = ({ line, character }: Range['start']) =>
    text.split('\n').slice(0, line).join('').length + line + character;
  const type = (next: string) =>
    connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version: ++version },
      contentChanges: [{ text: (text = next) }],
    });

  connection.onRequest('workspace/configuration', () => [
    {
      validate: 'on',
      run: 'onType',
      nodePath: null,
      workspaceFolder,
      experimental: {},
      problems: {},
      rulesCustomizations: [],
      codeAction: { disableRuleComment: { enable: false }, showDocumentation: { enable: true } },
    },
  ]);
  connection.onRequest(
    'workspace/applyEdit',
    async ({ edit }: { edit: { documentChanges: { edits: { range: Range; newText: string }[] }[] } }) => {
      const [{ range, newText } = expect.unreachable()] = edit.documentChanges.flatMap(({ edits }) => edits);
      await type(text.slice(0, offsetOf(range.start)) + newText + text.slice(offsetOf(range.end)));
      return { applied: true };
    },
  );
  connection.onRequest(() => null);
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: root,
    workspaceFolders: [workspaceFolder],
    capabilities: { workspace: { configuration: true, applyEdit: true } },
  });
  await connection.sendNotification('initialized', {});
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'typescript', version, text },
  });

  return {
    type,
    text: () => text,
    underlined: ({ range }: Diagnostic) => text.slice(offsetOf(range.start), offsetOf(range.end)),
    diagnostics: async () =>
      (await connection.sendRequest<{ items: Diagnostic[] }>('textDocument/diagnostic', { textDocument: { uri } }))
        .items,
    async choose(diagnostic: Diagnostic, title: string) {
      const actions = await connection.sendRequest<Action[]>('textDocument/codeAction', {
        textDocument: { uri },
        range: diagnostic.range,
        context: { diagnostics: [diagnostic] },
      });
      const { command } =
        actions.find((action) => action.title.includes(title)) ?? expect.unreachable(JSON.stringify(actions));
      // The server answers once it has had the edit applied.
      await connection.sendRequest('workspace/executeCommand', command);
    },
  };
}

test('diagnostics, a quick fix, a suggestion and unsaved edits', { timeout: 120_000 }, async () => {
  const folder = createProject('editor', { 'src/a.ts': FILTER + WRONG_GUARD });
  const editor = await openInEditor(folder, 'src/a.ts');
  const only = async () => (await editor.diagnostics())[0] ?? expect.unreachable();

  const diagnostics = await editor.diagnostics();
  expect(diagnostics.map(editor.underlined)).toEqual(['Boolean', 'value is object']);
  for (const { code, codeDescription } of diagnostics) {
    expect(codeDescription.href).toContain(`docs/rules/${code.replace('narrowing/', '')}.md`);
    expect(existsSync(new URL(codeDescription.href))).toBe(true);
  }

  await editor.choose(await only(), 'Fix this narrowing/no-unnarrowed-filter');
  expect(editor.text()).toBe(FIXED_FILTER + WRONG_GUARD);
  await editor.choose(await only(), 'Also rule out `null`');
  expect(editor.text()).toContain("'object' && value !== null;");
  expect(await editor.diagnostics()).toEqual([]);

  await editor.type(`${editor.text()}export const size = (text?: string) => (Boolean(text) ? text.length : 0);\n`);
  expect((await editor.diagnostics()).map(editor.underlined)).toEqual(['Boolean(text)']);
  expect(read(folder, 'src/a.ts')).toBe(FILTER + WRONG_GUARD);
});
