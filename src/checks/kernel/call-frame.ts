import { type Core, type Field, GPR } from '../../machine';

/** Tells when a function returns: the core is back at its `$ra`, with the `$sp` that it had. */
export class CallFrame {
  private readonly ra: Field;
  private readonly sp: Field;

  constructor(private readonly core: Core) {
    this.ra = core.state.field();
    this.sp = core.state.field();
  }

  get hasReturned(): boolean {
    return this.core.pc === this.ra.get() && this.core.registers.get(GPR.sp) === this.sp.get();
  }

  /** The address of the call. */
  get caller(): number {
    return this.ra.get() - 4;
  }

  /** The core is at the function's first instruction. */
  enter(): void {
    this.ra.set(this.core.registers.get(GPR.ra));
    this.sp.set(this.core.registers.get(GPR.sp));
  }

  leave(): void {
    this.ra.set(0);
    this.sp.set(0);
  }
}
