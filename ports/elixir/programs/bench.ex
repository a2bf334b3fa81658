defmodule Copse.Programs.Bench do
  @moduledoc false
  # Prints the benchmark's tables. A ratio is Copse's time over the other's, from the same run.

  alias Copse.Programs.Bench.{Documents, Edits, Inputs, Peers, Table}

  @size 100_000

  @spec main([String.t()]) :: :ok
  def main(_args) do
    unless Peers.jiffy(),
      do: IO.puts(:stderr, "Install jiffy (Debian's erlang-jiffy) to compare JSON text with it.")

    Table.head("Elixir, 100,000 nodes: whole trees")
    each_shape(&Documents.run/3)
    Table.head("Elixir, 100,000 nodes: small edits")
    each_shape(&Edits.run/3)
  end

  defp each_shape(run) do
    Enum.each([:random, :wide], fn shape ->
      Table.isolated(fn ->
        plan = Inputs.plan(shape, @size)
        run.(shape, plan, Inputs.tree(plan))
      end)
    end)
  end
end
