import type { ReactElement, ReactNode } from 'react';
import { Crumb } from '../ui/index.js';

export function UnderCalls({ children }: { children: ReactNode }): ReactElement {
  return (
    <Crumb under="Calls" to="/calls">
      {children}
    </Crumb>
  );
}
