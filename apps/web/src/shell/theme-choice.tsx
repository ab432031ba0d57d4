import { useLayoutEffect, useState, type ReactElement } from 'react';

const KEY = 'portweave.theme';

export function ThemeChoice(): ReactElement {
  const [theme, setTheme] = useState(localStorage.getItem(KEY) ?? '');
  useLayoutEffect(() => {
    document.documentElement.style.colorScheme = theme;
    localStorage.setItem(KEY, theme);
  }, [theme]);
  return (
    <select aria-label="Theme" value={theme} onChange={({ target }) => setTheme(target.value)}>
      <option value="">Auto</option>
      <option value="light">Light</option>
      <option value="dark">Dark</option>
    </select>
  );
}
