defmodule Copse.Programs.Relay.Patches do
  @moduledoc false
  # The relay by patches, one writer at a time: loads a document, applies the others' patches
  # and, if asked to, answers with a patch of its own.

  alias Copse.{Document, Event, Patch, Server}
  alias Copse.Programs.Lines

  @data %{
    "text" => "Elixir 💧 𝔼 \"quoted\"\n",
    "floats" => [0.1 + 0.2, 5.0e-324, 1.0e21, 1.0e-7, 2.0, 1.7976931348623157e308],
    "～" => "sorts after the next key in UTF-16",
    "💧" => "sorts after the previous key in UTF-8"
  }

  @spec run(edit? :: boolean) :: :ok
  def run(edit?) do
    tree = load(Enum.join(IO.binstream(:stdio, :line)))
    {patch, tree} = if edit?, do: edit(tree), else: {nil, tree}
    Lines.write(%{"patch" => patch, "digest" => Document.digest(tree)})
  rescue
    error in Copse.Error -> Lines.stop(1, "#{error.code}: #{error.message}")
  end

  defp load(input) do
    case Lines.decode(input) do
      {:ok, %{"document" => document, "patches" => patches}} when is_list(patches) ->
        Enum.reduce(patches, Document.decode!(document), &Patch.apply!(&2, &1))

      _ ->
        Lines.stop(2, ~s(expected {"document": "<text>", "patches": ["<text>", ...]} as input))
    end
  end

  defp edit(tree) do
    {:ok, server} = Server.start_link(tree: tree)
    base = Server.get_and_subscribe(server, &Document.digest/1)

    edits = [
      &Copse.create!(&1, "elixir", :root, index: 0, data: @data),
      &Copse.move!(&1, "10", "elixir"),
      &Copse.delete!(&1, "🌳", strategy: :reattach)
    ]

    Enum.each(edits, &Server.update(server, &1))
    {Patch.encode!(changes_heard(), base: base), Server.get(server)}
  end

  defp changes_heard do
    receive do
      %Event{changes: changes} -> changes ++ changes_heard()
    after
      0 -> []
    end
  end
end
