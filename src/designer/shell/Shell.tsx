import { CircleAlert, Compass } from 'lucide-react';
import { lazy, Suspense, useEffect, useState, type ReactElement, type ReactNode } from 'react';
import {
  createBrowserRouter,
  Link,
  Navigate,
  Outlet,
  RouterProvider,
  useRouteError,
} from 'react-router';
import { messageOf } from '../../common/errors.js';
import { Button, EmptyState, Spinner } from '../ui/index.js';
import { SECTIONS, type PageEntry } from './pages.js';
import { Sidebar } from './Sidebar.js';
import { currentBase } from './tenant.js';

function Layout(): ReactElement {
  return (
    <div className="shell">
      <Sidebar />
      <main className="shell-main">
        <Outlet />
      </main>
    </div>
  );
}

function Titled({ title, children }: { title: string; children: ReactNode }): ReactElement {
  useEffect(() => {
    document.title = `${title} · ivrd`;
  }, [title]);
  return <Suspense fallback={<Spinner />}>{children}</Suspense>;
}

/** Also what a page shows when its file is gone because ivrd was upgraded. */
function Crash(): ReactElement {
  const reload = <Button onClick={() => location.reload()}>Reload</Button>;
  return (
    <EmptyState icon={CircleAlert} title="This page has stopped" action={reload}>
      {messageOf(useRouteError())}
    </EmptyState>
  );
}

function NoSuchPage(): ReactElement {
  return (
    <EmptyState icon={Compass} title="There is no such page">
      <Link to="/">Go to the flows</Link>
    </EmptyState>
  );
}

function elementOf({ path, title, load }: PageEntry): ReactElement {
  const Page = lazy(async () => ({ default: await load() }));
  return (
    <Titled key={path} title={title}>
      <Page />
    </Titled>
  );
}

function createRouter(): ReturnType<typeof createBrowserRouter> {
  const pages = Object.values(SECTIONS)
    .flat()
    .map((entry) => ({
      path: `${entry.path}/*`,
      element: elementOf(entry),
      errorElement: <Crash />,
    }));
  const home = { index: true, element: <Navigate to="/flows" replace /> };
  const children = [home, ...pages, { path: '*', element: <NoSuchPage /> }];
  return createBrowserRouter([{ element: <Layout />, children }], { basename: currentBase() });
}

export function Shell(): ReactElement {
  const [router] = useState(createRouter);
  return <RouterProvider router={router} />;
}
