defmodule Copse.Hub.Welcome do
  @moduledoc false
  # Answers a hello: with the entries that the replica has missed, or else with the whole tree.

  alias Copse.Hub.{Entry, Log, Memory}
  alias Copse.Sync.{Records, Wire}

  @spec answer(Copse.Hub.t(), map) :: String.t()
  def answer(hub, hello) do
    known? = hello.at != nil and Memory.on_history?(hub.memory, hello.at)

    missed =
      if known? and hello[:whole] != true,
        do: Log.since(hub.log, hello.at.version, hub.at.version)

    body =
      if missed,
        do: replay(missed, hello),
        else: document(hub, hello, hello.at != nil and not known?)

    Wire.message(
      :welcome,
      Map.merge(body, %{session: hello.session, at: hub.at, maxBytes: hub.max_bytes})
    )
  end

  defp replay(entries, hello) do
    runs = MapSet.new(hello.runs)
    %{entries: Enum.map(entries, &Entry.seen_by(&1, runs))}
  end

  defp document(hub, hello, reset?) do
    version = if hello.at, do: hello.at.version, else: 0

    reports =
      for report <- Memory.reports(hub.memory, hello.runs) do
        Map.put(report, :resend, not reset? and Memory.sure?(hub.memory, report.run, version))
      end

    %{records: Records.write(hub.tree), runs: reports, reset: reset?}
  end
end
