/** What the host may vary. Tests use it to reach, with small elections, what large ones need. */
@unmanaged
@final
export class KernelSettings {
  /** How many times its own work the search must stand to save by the semidefinite bound. */
  semidefinitePatience: f64;
  /** Whether large nodes look for committees near their shares. Those could hide a wrong prune. */
  roundsShares: bool;
  /** The stack of nodes is full once it is past both. */
  stackBytes: usize;
  stackDepth: i32;
}
