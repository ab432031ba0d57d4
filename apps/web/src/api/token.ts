import { useSyncExternalStore } from 'react';

const KEY = 'portweave.token';

/** `wanted` and `refused` both mean that the server turned a request away: without a token, or with a wrong one. */
export type Access = 'open' | 'granted' | 'wanted' | 'refused';

const storedToken = (): string | null => sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);

const listeners = new Set<() => void>();
let access: Access = storedToken() === null ? 'open' : 'granted';

function setAccess(next: Access): void {
  access = next;
  for (const listener of listeners) listener();
}

export const useAccess = (): Access =>
  useSyncExternalStore(
    (listener) => {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    () => access,
  );

export function authorisation(): Record<string, string> {
  const token = storedToken();
  return token === null ? {} : { Authorization: `Bearer ${token}` };
}

/** Unless it is remembered, a token lasts as long as the tab. */
export function offerToken(token: string, remember: boolean): void {
  (remember ? localStorage : sessionStorage).setItem(KEY, token);
  setAccess('granted');
}

export function forgetToken(next: 'wanted' | 'refused' = 'wanted'): void {
  for (const storage of [sessionStorage, localStorage]) storage.removeItem(KEY);
  setAccess(next);
}

/** The server answered 401. */
export function turnedAway(): void {
  if (access === 'open' || access === 'granted') forgetToken(access === 'granted' ? 'refused' : 'wanted');
}
