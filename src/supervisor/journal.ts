/** What a machine does besides instructions, such as channel commands and interruptions, kept for the trace. */
export class Journal {
  private events: string[] = [];

  /** `room` is how many events to keep in all. With none, nothing is even put into words. */
  constructor(private room: number) {}

  note(describe: () => string): void {
    if (this.room === 0) return;
    this.room--;
    this.events.push(describe());
  }

  /** The events since the last call. */
  take(): string[] {
    const { events } = this;
    this.events = [];
    return events;
  }
}
