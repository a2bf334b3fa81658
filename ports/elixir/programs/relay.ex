defmodule Copse.Programs.Relay do
  @moduledoc false
  # The command line of bin/relay. examples/relay/README.md says what a hub and a replica print.

  alias Copse.Programs.Lines
  alias Copse.Programs.Relay.{HubPeer, Patches, ReplicaPeer}

  @usage "usage: relay hub | relay replica PORT NAME SEED EDITS | relay [edit] < input.json"

  @spec main([String.t()]) :: :ok
  def main(args) do
    Lines.open()
    run(args)
  end

  defp run(["hub"]), do: HubPeer.run()

  defp run(["replica", port, name, seed, edits]),
    do: ReplicaPeer.run(number(port, 65_535), name, number(seed, 2 ** 53), number(edits, 2 ** 53))

  defp run(args) when args in [[], ["edit"]], do: Patches.run(args == ["edit"])
  defp run(_args), do: Lines.stop(2, @usage)

  defp number(text, most) do
    case Integer.parse(text) do
      {number, ""} when number in 0..most -> number
      _other -> Lines.stop(2, "expected a number from 0 to #{most}, got #{text}\n#{@usage}")
    end
  end
end
