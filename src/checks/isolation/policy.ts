import { pageOf } from '../../machine';
import { hexWord, type Partition, type Program } from '../../toolchain';
import type { Names } from '../../debugger';

/** The classes of Schwarz and Dam, as one partition sees a device. */
export type DeviceClass = 'OWN' | 'FOREIGN' | 'INTERRUPT';

/** Who owns what. All memory outside the partitions is the kernel's. */
export class Policy {
  readonly partitions: readonly Partition[];
  private readonly owners: ReadonlyMap<number, Partition>;

  constructor(
    { checkData }: Program,
    private readonly names: Names,
  ) {
    this.partitions = checkData.partitions ?? [];
    this.owners = new Map(this.partitions.flatMap((partition) => partition.pages.map((page) => [page, partition])));
  }

  ownerOf(address: number): Partition | undefined {
    return this.owners.get(pageOf(address));
  }

  isForeign(address: number, partition: Partition): boolean {
    return (this.ownerOf(address) ?? partition) !== partition;
  }

  classOf(device: string, partition: Partition): DeviceClass {
    if (partition.devices.includes(device)) return 'OWN';
    return this.partitions.some(({ devices }) => devices.includes(device)) ? 'FOREIGN' : 'INTERRUPT';
  }

  /** `key, which is the kernel's` */
  describe(address: number): string {
    return `${this.names.address(address)}, which is ${this.whose(address)}`;
  }

  describePage(address: number): string {
    const label = this.names.labelAround(address);
    return `the page at ${hexWord(address)}${label ? ` (${label.name})` : ''}, which is ${this.whose(address)}`;
  }

  private whose(address: number): string {
    return `${this.ownerOf(address)?.name ?? 'the kernel'}'s`;
  }
}
