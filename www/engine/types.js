/** The shapes that the library takes and gives. Those that the wasm makes are in shapes.ts. */

/** @import { CatalogueEntry, Coding, Decoded, Format, Reading, RecipeFunction } from "./shapes.js" */
/** @import { CssRecipe, Report, Search, Status, UpperBound, Verdict } from "./shapes.js" */
/** @import { Found, Hunt, Hunted } from "./shapes.js" */

/** @typedef {string | Uint8Array} Text A text, or the bytes of a file that holds it. */

/** @typedef {string | (number | null)[] | Uint8Array} Word Null, or "?" in a string, is an erasure. */

/** @typedef {Decoded & Pick<Coding, "radius" | "reach">} CodedWord */

/** @typedef {{ source: string, lower: number, upper: number | null }} LoadedCell */

/**
 * @typedef {object} Additions
 * @property {number[][]} generator Exactly k independent rows, or those of a nonlinear code's kernel,
 *   or n − k independent checks (X | Z) of a quantum code.
 * @property {LoadedCell} [loaded] This q, n and k in the loaded bounds, if they list it.
 * @property {string | null} codetables The address of this q, n and k at codetables.de.
 */

/** @typedef {Omit<Report, "generator"> & Additions} Result */

/**
 * @typedef {object} Planning What the planner did for one cell.
 * @property {number} start The distance of `best`.
 * @property {number} d The proven distance of the planner's code.
 * @property {boolean} finished Whether it tried every construction.
 */

/**
 * `confirmed` says whether the code has the claimed q, n and k, and a proven d at least as claimed.
 * @typedef {Result & { source: CatalogueEntry, confirmed: boolean }} CatalogueResult
 */

/**
 * @typedef {object} Pace
 * @property {number} fraction The share of the work that is done, from 0 to 1. It can fall.
 * @property {number} secondsLeft An estimate, which may be huge or infinite.
 * @property {Search} [search] How a search for a better code stands.
 * @property {Hunt} [hunt] How a hunt stands.
 * @property {number} [candidatesPerSecond] The pace of that search or hunt.
 */

/** @typedef {Omit<Status, "workDone" | "workLeft"> & Pace} Progress */

/**
 * @typedef {object} JobOptions
 * @property {number} [q] The field of a matrix; by default the smallest that fits.
 * @property {boolean} [checkMatrix] Whether a matrix is a check matrix; by default as its text says.
 * @property {number} [code] The number, from 1, of the code to take from a text that holds several.
 * @property {string} [format] Also gives the code or its weights as text in this format.
 * @property {boolean} [certificate] Also gives a certificate.
 * @property {boolean} [properties] False leaves the properties out, which saves some milliseconds.
 * @property {boolean} [outline] Also gives each line's code, the subcodes and the cases.
 * @property {string[]} [encode] For `evaluate`: messages to encode.
 * @property {string[]} [decode] For `evaluate`: words to decode.
 * @property {string} [method] Forces "direct", "dual" or "information-sets".
 * @property {boolean} [thorough] For `distance`: also settles both sides and the degeneracy of a
 *   quantum code, and both levels of a two-level code, however long they take.
 * @property {number} [timeLimit] Seconds after which the job resolves with the bounds so far.
 * @property {AbortSignal} [signal] Stops the job, which rejects with the signal's reason.
 * @property {(progress: Progress) => void} [onProgress] Called at most ten times a second.
 * @property {(input: Reading) => void} [onRead] Told how the text was read, before any long work on its code.
 * @property {(checkpoint: string) => unknown} [onCheckpoint] Called every few seconds, and when the
 *   job ends.
 * @property {string} [resume] A checkpoint of the same job, to go on from.
 */

/** @typedef {JobOptions & { shard?: [index: number, count: number] }} LongJobOptions */

/**
 * @typedef {object} WordsOptions
 * @property {number} [maxWeight] The default is the minimum distance.
 * @property {boolean} [list] Also gives the words themselves.
 */

/** @typedef {Pick<JobOptions, "timeLimit" | "signal" | "onProgress">} CheckOptions */

/** @typedef {CheckOptions & Pick<JobOptions, "q" | "checkMatrix" | "code">} CodingOptions */

/** @typedef {Pick<JobOptions, "format" | "certificate" | "signal">} MergeOptions */

/**
 * @typedef {object} Seeking
 * @property {number} [seed] The default is 1.
 * @property {number} [pieces] Ends the job after so many in all, which gives the same codes everywhere.
 * @property {number} [proofLimit] The seconds of one core beyond which a proof is out of reach. By
 *   default they are what all cores do in the time limit.
 * @property {[index: number, count: number]} [shard] Each shard gives a `part` wherever it is stopped.
 * @property {(find: Found) => unknown} [onFind] Gets each code as soon as it is proven, and at the
 *   start those of the checkpoint.
 */

/** @typedef {CheckOptions & Pick<JobOptions, "resume" | "onCheckpoint"> & Seeking} SeekingOptions */

/**
 * A search aims at `target` at once and ends with it. With `from`, it climbs from that distance, even
 * if `best` has more.
 * @typedef {SeekingOptions & MergeOptions & { target?: number, from?: number }} SearchOptions
 */

/** @typedef {SeekingOptions & { bounds?: Text }} HuntOptions The table is the engine's by default. */

/** @typedef {Omit<Hunted, "best"> & { finds: Found[] }} HuntResult No find gives another. */

/** @typedef {CheckOptions & MergeOptions} PlanOptions */

/**
 * @typedef {object} CatalogueOptions
 * @property {AbortSignal} [signal]
 * @property {(result: CatalogueResult, count: { done: number, total: number }) => void} [onEntry]
 */

/**
 * @typedef {object} EngineOptions
 * @property {number} [workers] How many workers share long jobs; by default one for each core.
 * @property {Text} [bounds] A table of bounds as CSV, with which every result is compared.
 */

/**
 * @typedef {object} Engine
 * @property {number} workers How many workers share long jobs.
 * @property {(text: Text, options?: JobOptions) => Promise<Result>} evaluate Builds the code and
 *   bounds its distance with a short search.
 * @property {(text: Text, options?: LongJobOptions) => Promise<Result>} distance Runs until the
 *   bounds on the distance meet.
 * @property {(text: Text, options?: LongJobOptions) => Promise<Result>} weights Counts the words of
 *   each weight, and settles the distance.
 * @property {(text: Text, options?: JobOptions & WordsOptions) => Promise<Result>} words Counts the
 *   light words without going through all words.
 * @property {(text: Text, message: Word, options?: CodingOptions) => Promise<CodedWord>} encode
 * @property {(text: Text, word: Word, options?: CodingOptions) => Promise<CodedWord>} decode
 * @property {(text: Text, messages: Word[], options?: CodingOptions) => Promise<CodedWord[]>} encodeAll
 *   Builds the code once for many messages.
 * @property {(text: Text, words: Word[], options?: CodingOptions) => Promise<CodedWord[]>} decodeAll
 * @property {(q: number, n: number, k: number, options?: SearchOptions) =>
 *   Promise<Result & { search: Search, find?: Found }>} search Looks for a better code than `best` gives. Without
 *   `timeLimit` or `pieces` it may never end.
 * @property {(q: number, options?: HuntOptions) => Promise<HuntResult>} hunt Looks for codes above a
 *   table of bounds, in the cells that are likeliest to fall. It too may never end.
 * @property {(q: number) => Promise<{ longest: number, seconds: number[][] }>} huntOdds Entry [k − 1][n]
 *   is the expected seconds of one core to better that cell of the engine's table, or 0 for no hope.
 * @property {(parts: string[]) => Promise<HuntResult>} mergeHunt Joins the parts of a hunt.
 * @property {(q: number, n: number, k: number, options?: PlanOptions) =>
 *   Promise<Result & { plan: Planning }>} plan Tries every construction for a cell outside the tables.
 * @property {(q: number, n: number, k: number) => Promise<UpperBound>} upperBound Our own upper bound,
 *   with the polynomial that proves it.
 * @property {(parts: string[], options?: MergeOptions) => Promise<Result>} merge Joins the parts
 *   that the shards of one job gave.
 * @property {(certificate: Text, options?: CheckOptions) => Promise<Verdict>} check Verifies a
 *   certificate.
 * @property {(options?: CatalogueOptions) => Promise<CatalogueResult[]>} catalogue Builds every
 *   code of the catalogue.
 * @property {() => Promise<import("./shapes.js").Find[]>} finds Lists the codes of `best` that are
 *   above the table of 12 October 2026.
 * @property {(text: Text) => Promise<string[]>} codeNames The names of the codes in a text, in the
 *   order in which the `code` option counts them. It is empty unless there are several.
 * @property {(x: Text, z: Text, options?: { q?: number }) => Promise<CssRecipe>} cssRecipe The recipe
 *   of the quantum code with these X checks and Z checks. A refusal's `part` is the one at fault.
 * @property {(options?: { quantum?: boolean }) => Promise<Format[]>} formats Lists the names that the
 *   `format` option takes, for classical codes or for quantum ones.
 * @property {() => Promise<RecipeFunction[]>} functions Lists the functions that recipes can call.
 * @property {() => void} close Rejects running jobs and ends the workers.
 */

export * from "./shapes.js";
