import { Button } from "./Button";
import { useCell } from "./cell";
import { exportDocument } from "./files";
import { persistence } from "./store";

interface Props {
  readonly attempt: (action: () => unknown) => void;
}

/** Says what the browser failed to save or to read back, with the way out. */
export function StorageNotices({ attempt }: Props) {
  const failure = useCell(persistence.failure);
  const damaged = useCell(persistence.damaged).length;
  return (
    <>
      {failure && (
        <div role="alert" className="notice">
          <p>
            <b>Your changes are not saved.</b> {failure} Saving is tried again while this page is
            open.
          </p>
          <Button onClick={() => attempt(exportDocument)}>Export a copy</Button>
        </div>
      )}
      {damaged > 0 && (
        <div role="alert" className="notice">
          <p>
            <b>Some saved changes could not be read.</b> They are missing here, unless another
            window has them.
          </p>
          <Button onClick={() => attempt(persistence.discardDamaged)}>Discard them</Button>
        </div>
      )}
    </>
  );
}
