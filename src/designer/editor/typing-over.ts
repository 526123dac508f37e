import { EditorSelection, type Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

function typeOver(event: InputEvent, view: EditorView): boolean {
  const selection = document.getSelection();
  const range = selection?.rangeCount ? selection.getRangeAt(0) : undefined;
  const text = event.data;
  if (event.inputType !== 'insertText' || !text || !range || range.collapsed) return false;
  if (view.composing || view.state.readOnly) return false;

  // The editor may not have heard of the selection yet.
  if (view.state.selection.main.empty) {
    const from = view.posAtDOM(range.startContainer, range.startOffset);
    const to = view.posAtDOM(range.endContainer, range.endOffset);
    view.dispatch({ selection: EditorSelection.single(from, to) });
  }

  const { state } = view;
  const { from, to } = state.selection.main;
  const typing = state.update(state.replaceSelection(text), {
    userEvent: 'input.type',
    scrollIntoView: true,
  });
  // Such as the one that puts brackets around the selection.
  const handlers = state.facet(EditorView.inputHandler);
  if (!handlers.some((handler) => handler(view, from, to, text, () => typing))) {
    view.dispatch(typing);
  }
  return true;
}

/**
 * Left to replace coloured text itself, Chromium writes a style attribute, which violates the
 * content security policy.
 */
export const typingOver: Extension = EditorView.domEventHandlers({ beforeinput: typeOver });
