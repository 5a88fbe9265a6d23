import type { Store } from '@lockgate/core-types';
import { entriesOf } from '@lockgate/core-types/kit';
import { readRecord, writeRecord } from '../lib/records.js';
import { DEFAULT_ROLES } from './permissions.js';

const ROLES = 'lockgate:roles';
const ASSIGNMENTS = 'lockgate:role-assignments';

type Tenant = string | undefined;

export interface RoleAssignment {
  readonly user: string;
  readonly roles: readonly string[];
}

const keyOf = (tenant: Tenant, name: string): string => JSON.stringify([tenant ?? null, name]);

/** Keeps roles, and who holds them, in a store. Nothing is cached, so a change holds at once everywhere. */
export class RoleBook {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  async define(tenant: Tenant, role: string, permissions: readonly string[]): Promise<void> {
    await this.#store.set(ROLES, keyOf(tenant, role), writeRecord({ permissions }));
  }

  /** The tenant's own definition, else the one made without a tenant, else the default. */
  async permissions(tenant: Tenant, role: string): Promise<readonly string[] | undefined> {
    const entry = await this.#store.get(ROLES, keyOf(tenant, role));
    if (entry) return readRecord<{ permissions: string[] }>(entry).permissions;
    return tenant === undefined ? DEFAULT_ROLES.get(role) : this.permissions(undefined, role);
  }

  async rolesOf(tenant: Tenant, user: string): Promise<string[]> {
    const entry = await this.#store.get(ASSIGNMENTS, keyOf(tenant, user));
    return entry ? [...readRecord<RoleAssignment>(entry).roles] : [];
  }

  /** Gives or takes a role, and returns whether the user held it before. */
  async setHeld(tenant: Tenant, user: string, role: string, held: boolean): Promise<boolean> {
    let wasHeld = false;
    await this.#store.update(ASSIGNMENTS, keyOf(tenant, user), (entry) => {
      const before = entry ? readRecord<RoleAssignment>(entry).roles : [];
      wasHeld = before.includes(role);
      if (wasHeld === held) return undefined;
      const roles = held ? [...before, role] : before.filter((name) => name !== role);
      return roles.length > 0 ? writeRecord({ user, roles }) : null;
    });
    return wasHeld;
  }

  async assignments(tenant: Tenant): Promise<RoleAssignment[]> {
    const found: RoleAssignment[] = [];
    for await (const entry of entriesOf(this.#store, ASSIGNMENTS, `[${JSON.stringify(tenant ?? null)},`)) {
      const { user, roles } = readRecord<RoleAssignment>(entry);
      found.push({ user, roles });
    }
    return found;
  }
}
