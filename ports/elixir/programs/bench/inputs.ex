defmodule Copse.Programs.Bench.Inputs do
  @moduledoc false
  # The nodes that the benchmarks of both ports use.

  @type shape :: :random | :wide
  @type plan :: [{Copse.id(), Copse.id_or_root(), Copse.data()}]

  @doc "Node 0 is under the root. Each other is under a random earlier one, or if wide, node 0."
  @spec plan(shape, pos_integer) :: plan
  def plan(shape, size) do
    draws =
      1
      |> Stream.iterate(&rem(&1 * 1_664_525 + 1_013_904_223, 2 ** 32))
      |> Stream.drop(1)
      |> Stream.chunk_every(5)
      |> Enum.take(size)

    ids = draws |> Enum.map(&id/1) |> List.to_tuple()

    for {[_, _, _, _, draw], i} <- Enum.with_index(draws) do
      parent = if i == 0, do: :root, else: elem(ids, parent(shape, draw, i))
      {elem(ids, i), parent, %{"title" => :binary.copy("Item #{i}"), "done" => rem(i, 2) == 0}}
    end
  end

  @spec tree(plan) :: Copse.t()
  def tree(plan) do
    Enum.reduce(plan, Copse.new(), fn {id, parent, data}, tree ->
      Copse.create!(tree, id, parent, data: data)
    end)
  end

  defp parent(:wide, _draw, _i), do: 0
  defp parent(:random, draw, i), do: div(draw * i, 2 ** 32)

  defp id([x1, x2, x3, x4, _x5]) do
    <<a::binary-8, b::binary-4, c::binary-4, d::binary-4, e::binary-12>> =
      Base.encode16(<<x1::32, x2::32, x3::32, x4::32>>, case: :lower)

    Enum.join([a, b, c, d, e], "-")
  end
end
