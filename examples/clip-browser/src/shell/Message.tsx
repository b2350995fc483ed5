import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";

/** Stands in for content that is not there, and says what to do next. */
export function Message({ title, children, actions }: { title: ReactNode; children: ReactNode; actions?: ReactNode }) {
  return (
    <div className="message" role="status">
      <h2 className="actions">{title}</h2>
      <p>{children}</p>
      {actions && <div className="actions">{actions}</div>}
    </div>
  );
}

export function Failure({ children, retry }: { children: ReactNode; retry: () => void }) {
  return (
    <div className="notice" role="alert">
      <span>{children}</span>
      <button type="button" onClick={retry}>
        Try again
      </button>
    </div>
  );
}

export const Spinner = () => <LoaderCircle className="spinner" />;
