import { PAGES, read } from '../pages.js';

export interface Block {
  page: string;
  line: number;
  language: string;
  text: string;
}

/** Picks out the blocks of a page that hold a text. */
export interface Where {
  page: string;
  has: string;
}

export function isAt({ page, has }: Where, block: Block) {
  return block.page === page && block.text.includes(has);
}

/** Every fenced block, also within a list or a quotation. */
function blocksIn(page: string, markdown: string): Block[] {
  const blocks: Block[] = [];
  let open: { block: Block; margin: number; fence: string } | undefined;
  for (const [index, line] of markdown.split('\n').entries()) {
    const [, margin = '', fence, language = ''] = /^([\s>]*)(`{3,}|~{3,})\s*(\S*)/.exec(line) ?? [];
    if (!open) {
      if (!fence) continue;
      open = { block: { page, line: index + 1, language, text: '' }, margin: margin.length, fence };
      blocks.push(open.block);
    } else if (fence?.startsWith(open.fence) && !language) {
      open = undefined;
    } else {
      open.block.text += `${line.slice(open.margin)}\n`;
    }
  }
  if (open) throw new Error(`${page}:${open.block.line}: the block is not closed`);
  return blocks;
}

export const BLOCKS = ['README.md', ...PAGES].flatMap((page) => blocksIn(page, read(page)));
