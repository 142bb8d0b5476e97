// The parts of RxJS that the core runs on. Its index loads over 200 files, which would be a fifth of the time that
// `hlisim run` takes to start; these entry points are the same objects, and load a few dozen.
export { config } from 'rxjs/internal/config';
export { Observable } from 'rxjs/internal/Observable';
export { Subject } from 'rxjs/internal/Subject';
export { Subscription } from 'rxjs/internal/Subscription';
