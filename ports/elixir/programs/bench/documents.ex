defmodule Copse.Programs.Bench.Documents do
  @moduledoc false
  # Times building, saving and loading a tree, beside the same job done without Copse.

  import Copse.Programs.Bench.Table, only: [row: 4, time: 1]

  alias Copse.Document
  alias Copse.Programs.Bench.{Inputs, Peers}

  @spec run(Inputs.shape(), Inputs.plan(), Copse.t()) :: :ok
  def run(shape, plan, tree) do
    {plain, map, text} = {Peers.plain(plan), Document.to_map(tree), Document.encode(tree)}

    # The comparison is fair only if both hold the same document.
    ^map = Peers.to_map(plain)
    ^plain = Peers.from_map(map)

    build = time(fn -> Inputs.tree(plan) end)
    row("Build", shape, build, {"Two plain maps", time(fn -> Peers.plain(plan) end)})

    # Each edge costs `:digraph` as much as its parent's other edges, so a wide tree takes minutes.
    if shape == :random,
      do: row("Build", shape, build, {"`:digraph`", time(fn -> Peers.digraph(plan) end)})

    row(
      "Save as maps",
      shape,
      time(fn -> Document.to_map(tree) end),
      {"Two plain maps", time(fn -> Peers.to_map(plain) end)}
    )

    row(
      "Load from maps",
      shape,
      time(fn -> Document.from_map!(map) end),
      {"Two plain maps", time(fn -> Peers.from_map(map) end)}
    )

    save = with_jiffy(&(plain |> Peers.to_map() |> &1.encode([:use_nil])))
    row("Save as JSON text", shape, time(fn -> Document.encode(tree) end), save)

    load = with_jiffy(&(text |> &1.decode([:return_maps, :use_nil]) |> Peers.from_map()))
    row("Load from JSON text", shape, time(fn -> Document.decode!(text) end), load)
  end

  defp with_jiffy(work) do
    if jiffy = Peers.jiffy(), do: {"The same and jiffy", time(fn -> work.(jiffy) end)}
  end
end
