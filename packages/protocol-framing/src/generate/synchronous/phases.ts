/** Where a sender or a receiver is in a message. Each of the three kinds of text has a phase for after its escape. */
export const phases = {
  hunting: 0,
  control: 1,
  controlEscape: 2,
  text: 3,
  textEscape: 4,
  transparent: 5,
  transparentEscape: 6,
  checking: 7,
};
