import './editor.css';
import { indentWithTab } from '@codemirror/commands';
import { javascript, javascriptLanguage } from '@codemirror/lang-javascript';
import { json } from '@codemirror/lang-json';
import { lintGutter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { Annotation, EditorState, type Extension, type Text } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { basicSetup } from 'codemirror';
import { useEffect, useImperativeHandle, useRef, type ReactElement, type Ref } from 'react';
import { STYLE_NONCE } from '../shell/nonce.js';
import { completeMembers } from './completion.js';
import { typingOver } from './typing-over.js';

export interface LineProblem {
  /** From 1. */
  line: number;
  severity: 'error' | 'warning';
  message: string;
}

export interface CodeEditorHandle {
  goToLine(line: number): void;
}

export interface CodeEditorProps {
  label: string;
  value: string;
  onChange?: (value: string) => void;
  language?: 'javascript' | 'json' | 'text';
  problems?: readonly LineProblem[];
  readOnly?: boolean;
  /** Any CSS height. By default the editor grows with its text. */
  height?: number | string;
  ref?: Ref<CodeEditorHandle>;
}

const LANGUAGES: Record<string, () => Extension> = {
  javascript: () => [javascript(), javascriptLanguage.data.of({ autocomplete: completeMembers })],
  json,
};

/** Marks a change that came from the `value` property, and so is no edit. */
const FROM_OUTSIDE = Annotation.define<boolean>();

function lineOf(text: Text, line: number): ReturnType<Text['line']> {
  return text.line(Math.min(Math.max(line, 1), text.lines));
}

function diagnosticOf(text: Text, { line, severity, message }: LineProblem): Diagnostic {
  const { from, to, text: content } = lineOf(text, line);
  return { from: from + Math.max(content.search(/\S/), 0), to, severity, message };
}

export function CodeEditor(props: CodeEditorProps): ReactElement {
  const { label, value, language = 'javascript', problems, readOnly = false, height } = props;
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef(props);
  useEffect(() => {
    latest.current = props;
  });

  useEffect(() => {
    const editor = new EditorView({
      parent: parent.current ?? undefined,
      doc: latest.current.value,
      extensions: [
        basicSetup,
        typingOver,
        keymap.of([indentWithTab]),
        lintGutter(),
        LANGUAGES[language]?.() ?? [],
        EditorState.readOnly.of(readOnly),
        EditorView.cspNonce.of(STYLE_NONCE),
        EditorView.contentAttributes.of({ 'aria-label': label }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (!docChanged || transactions.some((one) => one.annotation(FROM_OUTSIDE))) return;
          latest.current.onChange?.(state.doc.toString());
        }),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, [label, language, readOnly]);

  useEffect(() => {
    const state = view.current?.state;
    if (!state || state.doc.eq(state.toText(value))) return;
    const changes = { from: 0, to: state.doc.length, insert: value };
    view.current?.dispatch({ changes, annotations: FROM_OUTSIDE.of(true) });
  }, [value]);

  useEffect(() => {
    const state = view.current?.state;
    if (!state) return;
    const diagnostics = (problems ?? []).map((problem) => diagnosticOf(state.doc, problem));
    view.current?.dispatch(setDiagnostics(state, diagnostics));
  }, [problems, label, language, readOnly]);

  useImperativeHandle(props.ref, () => ({
    goToLine(line) {
      const editor = view.current;
      const anchor = editor ? lineOf(editor.state.doc, line).from : 0;
      editor?.dispatch({ selection: { anchor }, scrollIntoView: true });
      editor?.focus();
    },
  }));

  return <div ref={parent} className="code-editor" style={{ height }} />;
}
