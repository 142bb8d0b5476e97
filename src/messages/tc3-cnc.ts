import { error, warning } from './message.js';

/** Messages of Tc3_CNC. Our own IDs are 905900 to 905949. */
export const TC3_CNC_MESSAGES = {
  idle: warning(
    905900,
    '{what} is not modelled: Tc3_CNC takes the request, and does nothing',
    'docs/reference/tc3-cnc.md lists what works.',
  ),
};

/** Messages about the keys of a machine. Our own IDs are 905950 to 905999. */
export const OPERATOR = {
  noKey: error(
    905950,
    'This machine has no key for {action}',
    "Only the keys of the option operator, or those of Beckhoff's template, can be pressed. {remedy}.",
  ),
};
