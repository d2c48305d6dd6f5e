import { commands, type ExtensionContext, window, workspace } from "vscode";
import { GoalPanel } from "./panel.ts";
import { Servers } from "./servers.ts";
import { Ticks } from "./ticks.ts";

const servers = new Servers();

export function activate({ subscriptions }: ExtensionContext): void {
  const [panel, ticks] = [new GoalPanel(servers), new Ticks()];
  const follow = (): void => {
    const editor = window.activeTextEditor;
    const isScript = editor !== undefined && servers.clientFor(editor.document) !== undefined;
    void commands.executeCommand("setContext", "anywidth.isScript", isScript);
    ticks.draw();
    panel.refresh();
  };
  const restart = async (): Promise<void> => {
    await servers.stop();
    ticks.clear();
    follow();
  };
  subscriptions.push(
    panel,
    ticks,
    commands.registerCommand("anywidth.showGoals", () => panel.show()),
    commands.registerCommand("anywidth.restart", restart),
    servers.verdicts.event((verdicts) => {
      ticks.receive(verdicts);
      panel.refresh();
    }),
    window.onDidChangeActiveTextEditor(follow),
    window.onDidChangeVisibleTextEditors(() => ticks.draw()),
    window.onDidChangeTextEditorSelection(() => panel.refresh()),
    workspace.onDidChangeTextDocument(({ document }) => document.uri.scheme === "file" && follow()),
    workspace.onDidGrantWorkspaceTrust(follow),
    workspace.onDidChangeConfiguration(
      (event) => event.affectsConfiguration("anywidth") && restart(),
    ),
  );
  follow();
}

export const deactivate = (): Promise<void> => servers.stop();
