// The server's answers. The records of the same names in Rulec.Tooling say what each member means.

/**
 * @typedef {{ start: number, length: number }} TextRange
 * @typedef {"Error" | "Warning"} Severity
 * @typedef {{ title: string, kind: "File" | "Dialect" | "Yaml", dialect: string, keywords: string[],
 *   notice: string | null, fileName: string, rules: string, inputName: string, input: string }} Start
 * @typedef {{ start: number, rules: string, input?: string, offset?: number }} Question
 *
 * @typedef {{ title: string, range: TextRange, newText: string }} Fix
 * @typedef {{ range: TextRange, severity: Severity, code: string, message: string, help: string | null,
 *   fix: Fix | null }} Problem
 * @typedef {{ label: string, kind: string, detail: string | null, documentation: string | null }} Completion
 * @typedef {{ label: string, parameters: TextRange[], documentation: string | null }} CallSignature
 *
 * @typedef {{ path: string, before: string | null, after: string | null }} Change
 * @typedef {{ range: TextRange, depth: number, value: string | null }} Step
 * @typedef {{ range: TextRange | null, severity: Severity, message: string }} Failure
 * @typedef {{ name: string, service: string, depth: number, start: number, duration: number, isCause: boolean,
 *   attributes: string }} Bar
 * @typedef {{ name: string, summary: string, line: number, outcome: string, diffs: Change[][],
 *   stoppedBy: TextRange | null, labels: string[], steps: Step[], failures: Failure[], spans: Bar[],
 *   isCut: boolean }} Item
 * @typedef {{ bound: string, count: number }} Bucket
 * @typedef {{ name: string, kind: string, labels: string[], value: string, buckets: Bucket[] }} MetricRow
 * @typedef {{ line: number, severity: Severity, message: string }} Note
 * @typedef {{ items: Item[], counts: { outcome: string, count: number }[], notes: Note[], output: string,
 *   metrics: MetricRow[] | null }} Run
 *
 * @typedef {{ item: { nanoseconds: number, bytes: number }, itemsPerSecond: number,
 *   compileMilliseconds: number }} BackendCost
 * @typedef {{ sample: string, noun: string, emitted: BackendCost, interpreted: BackendCost,
 *   statements: { range: TextRange, nanoseconds: number }[] }} Speed
 */

/**
 * @typedef {object} Answers
 * @property {{ problems: Problem[], run: Run | null }} run
 * @property {string} tree
 * @property {string} il
 * @property {Speed} measure
 * @property {{ fileName: string, text: string, count: number, caveat: string | null }} save
 * @property {{ replaced: TextRange, items: Completion[] }} complete
 * @property {{ range: TextRange, markdown: string } | null} hover
 * @property {{ signatures: CallSignature[], activeSignature: number, activeParameter: number } | null} signature
 * @property {{ range: TextRange } | null} definition
 */

/** @returns {Promise<Start[]>} */
export function listStarts() {
  return request("api/starts", {});
}

/**
 * @template {keyof Answers} Topic
 * @param {Topic} topic
 * @param {Question} question
 * @param {AbortSignal} [signal]
 * @returns {Promise<Answers[Topic]>}
 */
export function ask(topic, question, signal) {
  // UTF-8 has no form for half a surrogate pair. Its replacement is as long, so offsets hold.
  const body = JSON.stringify(question, (_, value) => (typeof value === "string" ? value.toWellFormed() : value));
  return request(`api/${topic}`, { method: "POST", headers: { "Content-Type": "application/json" }, body, signal });
}

/** One line of questions, in which each makes the one before it stale. */
export class Latest {
  #controller = new AbortController();

  cancel() {
    this.#controller.abort();
    this.#controller = new AbortController();
  }

  /**
   * Asks, and calls back with the answer or with why there is none, unless the question has become stale.
   * @template {keyof Answers} Topic
   * @param {Topic} topic
   * @param {Question} question
   * @param {(answer: Answers[Topic]) => void} answered
   * @param {(reason: string) => void} refused
   */
  ask(topic, question, answered, refused) {
    this.cancel();
    const { signal } = this.#controller;
    ask(topic, question, signal).then(
      (answer) => signal.aborted || answered(answer),
      (/** @type {Error} */ error) => signal.aborted || refused(error.message),
    );
  }
}

/**
 * @param {string} address
 * @param {RequestInit} options
 */
async function request(address, options) {
  const response = await fetch(address, options).catch((cause) => {
    throw new Error("rulec play does not answer. Copy your text before you close this page.", { cause });
  });
  if (!response.ok) {
    throw new Error(await response.text());
  }
  return response.json();
}
