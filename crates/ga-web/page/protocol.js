// The types of what the Rust side replies. The comment on each names the file that writes it.

/**
 * source.rs. A place is a line and a column, both from 1.
 * @typedef {{ text: string, hint: string | null, place: [number, number] | null }} Fault
 */

/**
 * examples.rs
 * @typedef {{ group: string, name: string, summary: string, text: string }} Example
 */

/**
 * piece.rs
 * @typedef {object} Piece
 * @property {string} symbol
 * @property {string} codeword
 * @property {string | null} context
 * @property {number | null} state
 * @property {number} start
 */

/**
 * check.rs
 * @typedef {object} Collision
 * @property {[string, string]} messages
 * @property {string} encoding
 * @property {[Piece[], Piece[]]} parses
 * @property {number | null} cutAt
 *
 * @typedef {object} Verdict
 * @property {"injective" | "collision" | "undecided"} status
 * @property {string} headline
 * @property {string} detail
 * @property {[string, string][]} facts
 * @property {Collision | null} collision
 * @property {Fault[]} warnings
 * @property {{ title: string, items: string[] }[]} notes
 * @property {boolean} hasSteps
 * @property {string[]} symbols
 * @property {string} separator
 * @property {string} message
 */

/**
 * figures.rs
 * @typedef {{ title: string, value: string, meaning: string, details: string[] }} Figure
 */

/**
 * message.rs and decode.rs
 * @typedef {{ pieces: Piece[], wrong: boolean[], rest: string }} Reading
 * @typedef {{ status: string, text: string, readings: Reading[] }} Decoded
 * @typedef {{ pieces: Piece[], encoding: string, received: string, decoded: Decoded }} Sent
 */

/**
 * tree.rs and stepper.rs
 * @typedef {object} TreeNode
 * @property {string} label
 * @property {string} name
 * @property {string} edge
 * @property {number | null} parent
 * @property {boolean} marked
 * @property {number} column
 * @property {number} depth
 *
 * @typedef {object} Frame
 * @property {string} title
 * @property {string} caption
 * @property {number} step
 * @property {number} steps
 * @property {number | null} current
 * @property {TreeNode[]} nodes
 * @property {string[][]} blocks
 */

/**
 * session.rs
 * @typedef {object} Question
 * @property {string} [code]
 * @property {string} [message]
 * @property {string} [options]
 * @property {number[]} [flips]
 * @property {number} [step]
 *
 * @typedef {object} Values
 * @property {Example[]} examples
 * @property {Verdict} check
 * @property {string} draw
 * @property {Figure[]} analyze
 * @property {Sent} send
 * @property {Frame} step
 * @property {{ report: string, code: string }} design
 * @property {{ report: string }} prove
 * @property {string} download
 */

/**
 * @template T
 * @typedef {{ value: T } | { fault: Fault }} Reply
 */

export {};
