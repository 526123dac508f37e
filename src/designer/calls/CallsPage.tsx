import type { ReactElement } from 'react';
import { Route, Routes } from 'react-router';
import { CallDetails } from './CallDetails.js';
import { CallList } from './CallList.js';
import './calls.css';
import { TrafficPage } from './TrafficPage.js';

export function CallsPage(): ReactElement {
  return (
    <Routes>
      <Route index element={<CallList />} />
      <Route path="traffic" element={<TrafficPage />} />
      <Route path=":id/*" element={<CallDetails />} />
    </Routes>
  );
}
