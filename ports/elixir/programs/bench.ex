defmodule Copse.Programs.Bench do
  @moduledoc false
  # Prints, as Markdown rows, the milliseconds to build a tree one node at a time, export it to
  # plain maps and import it again.

  alias Copse.Document

  @sizes [{10_000, "10,000"}, {100_000, "100,000"}]

  @spec main([String.t()]) :: :ok
  def main(_args) do
    for shape <- [:wide, :random], {size, label} <- @sizes do
      runs = for _ <- 1..3, do: isolated(fn -> run(shape, size) end)
      cells = Enum.zip_with(runs, &median_ms/1)
      IO.puts("| Elixir | #{shape} | #{label} | #{Enum.join(cells, " | ")} |")
    end

    :ok
  end

  # Each run has a process of its own, and so a fresh heap.
  defp isolated(fun), do: fun |> Task.async() |> Task.await(:infinity)

  defp run(shape, size) do
    _ = :rand.seed(:exsss, 1)
    plan = for n <- 1..size, do: {"n#{n}", parent(shape, n), %{"name" => "Node #{n}"}}

    {build, tree} = :timer.tc(fn -> Enum.reduce(plan, Copse.new(), &create/2) end)
    {export, document} = :timer.tc(fn -> Document.to_map(tree) end)
    {import, _tree} = :timer.tc(fn -> Document.from_map!(document) end)
    [build, export, import]
  end

  defp create({id, parent, data}, tree), do: Copse.create!(tree, id, parent, data: data)

  defp parent(:wide, _n), do: :root

  defp parent(:random, n) do
    case :rand.uniform(n) - 1 do
      0 -> :root
      earlier -> "n#{earlier}"
    end
  end

  defp median_ms(microseconds) do
    [_, median, _] = Enum.sort(microseconds)
    :erlang.float_to_binary(median / 1000, decimals: 1)
  end
end
