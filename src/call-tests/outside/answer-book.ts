import { UserError } from '../../common/errors.js';

/** A test's answers to one kind of request. */
export class AnswerBook<T extends { real?: boolean }> {
  private readonly used = new Set<T>();

  constructor(
    private readonly answers: T[],
    private readonly fail: (message: string) => void,
  ) {}

  /** Those that no request took. Leave to use the real service need not be taken. */
  get unused(): T[] {
    return this.answers.filter((answer) => !answer.real && !this.used.has(answer));
  }

  /** The answers that fit are given in their order, and the last of them again and again. */
  take(fits: (answer: T) => boolean): T | undefined {
    const fitting = this.answers.filter(fits);
    const answer = fitting.find((candidate) => !this.used.has(candidate)) ?? fitting.at(-1);
    if (answer) this.used.add(answer);
    return answer;
  }

  /** Fails the test, whether or not a script catches what this throws. */
  refuse(message: string): never {
    this.fail(message);
    throw new UserError('the test has no answer to this request');
  }
}
