import { refresh, useLoadError } from "../state/data";
import { Message, Spinner } from "./Message";

/** What shows until the first list of clips has come. */
export function NotLoaded() {
  const error = useLoadError();
  return error ? (
    <Message title="The clips could not be loaded" actions={<button onClick={() => void refresh()}>Try again</button>}>
      {error}
    </Message>
  ) : (
    <Message
      title={
        <>
          <Spinner /> Reading the store
        </>
      }
    >
      The first reading of a large store takes a few seconds.
    </Message>
  );
}
