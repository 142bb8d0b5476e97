import { error, warning } from './message.js';

/** Faults of Structured Text while it runs. An error stops the PLC. Our own IDs are 905400 to 905499. */
export const ST_RUNTIME = {
  nullPointer: error(
    905400,
    'Null pointer: {text} is used, and it points to nothing',
    'Test the pointer, reference or interface for 0 first.',
  ),
  notConnected: error(
    905411,
    'Null pointer: {text} is used, and it points to nothing',
    'Call an instance of MCV_HliInterface first, or HLI3_Init. It sets this pointer for each channel and axis that the machine has.',
  ),
  wildPointer: error(
    905401,
    'Wild pointer: {text} is at {address}, outside the memory of the PLC',
    'Check the code that gives this pointer its value.',
  ),
  tooManyBytes: error(
    905412,
    'Too many bytes: {text} begins at a valid address, but goes beyond the end of that memory',
    'Check the length. SIZEOF gives the bytes of a variable.',
  ),
  noInstance: error(
    905402,
    'Wild pointer: {text} finds no instance of {type}',
    'The instance has been overwritten or deleted, or the pointer points to something else.',
  ),
  divisionByZero: error(905403, 'Division by zero in {text}', 'Test the divisor first.'),
  stackOverflow: error(
    905404,
    'Stack overflow: the calls go too deep',
    'Look for a method or property that calls itself without end.',
  ),
  watchdog: error(
    905405,
    'Watchdog: the scan has not ended after {limit} million passes of loops and calls',
    'Look for an endless loop. A PLC cannot wait in a loop, as nothing else runs until the scan ends.',
  ),
  indexOutOfBounds: warning(
    905406,
    'The index {index} in {text} is outside the bounds {bounds}',
    'As on a controller, the code reads or writes the memory beside the array. Test the index first.',
  ),
  farOutOfBounds: error(
    905407,
    'The index in {text} is so far out of bounds that it leaves the memory of the PLC',
    'Test the index first.',
  ),
  badDelete: error(
    905408,
    '{text} frees memory that is not from __NEW, or is free already',
    'Look for a second pointer to the same memory.',
  ),
  raised: error(
    905409,
    'The code raises the exception {code}, and nothing catches it',
    'Put the call between __TRY and __CATCH.',
  ),
  taskPeriod: warning(
    905410,
    'The task {task} has a period of {period} ms, and runs every {used} ms here',
    'hlisim runs tasks at multiples of the CNC cycle. To get the exact period, shorten cycle_time.',
  ),
};
