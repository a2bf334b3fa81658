import { LoroAdaptor } from "loro-adaptors/loro";
import { LoroWebsocketClient } from "loro-websocket/client";
import { useState, useSyncExternalStore } from "react";
import { doc } from "./store";

// The client reconnects by itself, and each time the two ends exchange what the other has missed.
const client = new LoroWebsocketClient({ url: `ws://${location.host}/sync` });
const stopWaiting = client.onStatusChange((status) => {
  if (status !== "connected") return;
  stopWaiting();
  client.join({ roomId: "outline", crdtAdaptor: new LoroAdaptor(doc) });
});
const subscribe = (listener: () => void) => client.onStatusChange(listener);

/** The state of the link to the sync server, with a switch to try working offline. */
export function Connection() {
  const [online, setOnline] = useState(true);
  const status = useSyncExternalStore(subscribe, () => client.getStatus());
  const toggle = () => {
    setOnline(!online);
    if (online) client.close();
    else client.connect();
  };
  return (
    <label className="connection" data-status={status}>
      <input type="checkbox" checked={online} onChange={toggle} />
      Sync: {status}
    </label>
  );
}
