import { useState } from "react";
import { useCell } from "./cell";
import { sync } from "./store";

/** The state of the link to the sync server, with a switch to try working offline. */
export function Connection() {
  const [online, setOnline] = useState(true);
  const status = useCell(sync.status);
  const toggle = () => {
    setOnline(!online);
    if (online) sync.stop();
    else sync.start();
  };
  return (
    <label className="connection" data-status={status}>
      <input type="checkbox" checked={online} onChange={toggle} />
      Sync: {status}
    </label>
  );
}
