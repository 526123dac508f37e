import type { ReactElement } from 'react';
import logo from './logo.svg';

export function Brand(): ReactElement {
  return (
    <div className="brand">
      <img src={logo} alt="" />
      <span>ivrd</span>
    </div>
  );
}
