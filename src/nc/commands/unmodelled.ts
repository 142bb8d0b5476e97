// Commands of the controller that the emulator knows by name only.
import { DECODER } from '../../messages/decoder.js';
import { checkMayFlush, unmodelledBoundary } from '../barriers.js';
import { fail } from '../fault.js';
import type { Command, Commands } from './command.js';

function all(names: string, run: Command): Commands {
  const skipping: Command = (ctx, name) => {
    run(ctx, name);
    ctx.scanner.skipRest();
  };
  return Object.fromEntries(names.split(/,\s*/).map((name) => [name, skipping]));
}

function atBoundary(search: 'refuse' | 'end', harmless: boolean): Command {
  return (ctx, name) => {
    checkMayFlush(ctx, name);
    unmodelledBoundary(ctx, name, search, harmless);
  };
}

/** By name. Of two names that fit a line, the longer counts. */
export const UNMODELLED_COMMANDS: Commands = {
  // These act on speeds, drives, displays or data that play no part here.
  ...all(
    `SLOPE, SET SLOPE, KIN ID, KIN DATA, TOOL LIFE, TOOL REFRESH, FILTER, FILE NAME, SINGLE STEP, SEGMENTATION, TANGFEED,
     CORNER PARAM, SET CORNER, FGROUP, TRANSVELMIN, DYNAMIC WEIGHT, OVERRIDE, FF, MANUAL LIMITS, HANDWHEEL, JOG, SET HR,
     SET JOG, SET TIP, IDENT WR, DRIVE WR, DRIVE WAIT, COMMAND WR, COMMAND WAIT, TIMER, CONTROL AREA, CLAMP MONITORING,
     ORI MODE, MSG INFO, VECTORVEL, VECTORACC, TRC, RETAIN CYCLE, FREE TOOL CHANGE, EDGE MACHINING OFF, CAXTRACK OFF,
     CACHE, CONTOUR LOOKAHEAD, DIAGNOSIS, EXPORT, FILENAME, FRICTION, GEO FEED, LAH, LIMIT LOAD, MSGINFO, SET TANGFEED,
     VIB GUARD, VOLCOMP OFF, EXTCOMP OFF, TGC OFF, CHANNEL INTERFACE OFF`,
    (ctx, name) => ctx.warn(DECODER.skipped, { name }),
  ),
  ...all(
    `IDENT RD, DRIVE RD, MACHINE DATA, MAIN SPINDLE, GET, SET DEC, SET IPO, SET ASPLINE, FILE, CAXTRACK, TLAX, TOOL ORI,
     EDGE MACHINING, NIBBLE, PUNCH, STROKE, EDM, TURN, TRANSFORM, WCS TO MCS, MCS TO WCS, SEQUENCE, SAVE CONFIG,
     LOAD CONFIG, CLEAR CONFIG, INIT, RT, DIST TO GO, MEAS PREPARE, WAIT MC_STATUS, CS MODE, AX LOCK, AX UNLOCK,
     BLOCKSEARCH, CHANNEL INTERFACE, COLL, CONTOUR BEGIN, CONTOUR END, DIST CTRL, DISTANCE PROG START, ESCAPE PATH, EXTCOMP,
     INSERT CMD, KIN TCP, LINSOLVE, LOCK, UNLOCK, MEAS RECORD, MIRROR, SET OFFSET, SHIFT, SINGULARITY, TGC, TOOL DEF,
     VECTOR OFFSET, VOLCOMP`,
    (_, name) => fail(DECODER.notModelled, { name }),
  ),

  // A short cut may not skip these. Switching off what was never on is harmless.
  ...all(
    `AX LINK, SET AX, ENABLE AX LINK, GEAR LINK, GANTRY, PUT AX, CALL AX, AX REQUEST, AX RELEASE, AX DEF, OTC, SYNC IN,
     SYNC OUT, TRAFO, RTCP, TLC, CAX, FACE, CYL, ACS, BCS, ECS, CS ADD, CS SET, CS SELECT, CS DEL, CS SHIFT, CS TRACK,
     TRACK CS, TRACK CHAN`,
    atBoundary('refuse', false),
  ),
  ...all(
    `AX LINK OFF, DISABLE AX LINK, OTC OFF, TRAFO OFF, RTCP OFF, TLC OFF, CAX OFF, FACE OFF, CYL OFF, ACS OFF, BCS OFF,
     ECS OFF, TRACK CS OFF`,
    atBoundary('refuse', true),
  ),
  // Without a transformation, #PTP changes nothing.
  ...all('PTP ON, PTP OFF, TRACK CHAN OFF', atBoundary('end', true)),
};
