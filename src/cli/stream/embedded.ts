import { ADS } from '../../messages/ads.js';
import { diagnose, InputError } from '../../messages/message.js';
import { STREAM_OFFSET } from '../../objects/channel-objects.js';
import { CHANNEL_GROUP } from '../../objects/com-task.js';
import { COM_PORT } from '../../objects/objects.js';
import { builtInPlc } from '../../sim/built-in-plc.js';
import type { Simulation } from '../../sim/simulation.js';
import type { Receiver } from './receiver.js';

/** A channel of a simulation in this process, with the built-in PLC. `stallAfter` is in virtual ms. */
export function embeddedReceiver(sim: Simulation, index: number, stallAfter: number): Receiver {
  const { stream, modes, config } = sim.channel(index);
  return {
    async start() {
      if (!config.programs.streaming) throw new InputError(diagnose(ADS.streamingOff, {}));
      builtInPlc(sim);
      sim.hmi(index).start(config.programs.streaming);
    },
    write: async (packet) => sim.objects.write(COM_PORT, CHANNEL_GROUP + index + 1, STREAM_OFFSET, packet),
    async wait() {
      const before = stream.size;
      const result = sim.run({ stallAfter, until: () => stream.size < before && modes.running });
      return { ...result, unread: stream.size };
    },
  };
}
