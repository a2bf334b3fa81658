defmodule Copse.DiffTest do
  use ExUnit.Case, async: true

  import Copse.Outline

  alias Copse.{Document, RandomEdit}

  test "a moved subtree and a deleted subtree take one op each" do
    assert Copse.diff(outline("a(b(c)) d e(f g)"), outline("d(a(b(c)))")) == [
             %{op: :move, id: "a", parent: "d", index: 0},
             %{op: :delete, id: "e", strategy: :cascade}
           ]
  end

  test "numbers that are the same double do not differ" do
    [whole, float] = for n <- [10 ** 21, 1.0e21], do: Copse.set!(outline("a"), "a", %{"n" => [n]})
    assert Copse.diff(whole, float) == []
  end

  test "every order of five siblings takes the fewest moves" do
    from = outline("a b c d e")

    for order <- permutations(~w(a b c d e)) do
      ops = Copse.diff(from, outline(Enum.join(order, " ")))
      assert from |> Copse.apply!(ops) |> Copse.children!(:root) == order
      assert length(ops) == 5 - longest_sorted(order)
    end
  end

  for size <- [2, 4, 30] do
    test "the ops lead from one random tree of up to #{size} nodes to another" do
      :rand.seed(:exsss, unquote(size))
      ids = Enum.map(1..unquote(size), &"n#{&1}")

      for _ <- 1..150 do
        from = RandomEdit.make(Copse.new(), ids, 2 * unquote(size))
        to = RandomEdit.make(Enum.random([from, Copse.new()]), ids, Enum.random(1..20))
        reached = Copse.apply!(from, Copse.diff(from, to))

        assert Document.to_map(reached) == Document.to_map(to)
        assert Copse.diff(reached, to) == []
      end
    end
  end

  defp permutations([]), do: [[]]
  defp permutations(ids), do: for(id <- ids, rest <- permutations(ids -- [id]), do: [id | rest])

  defp longest_sorted(ids) do
    subsets = Enum.reduce(ids, [[]], fn id, sets -> sets ++ Enum.map(sets, &(&1 ++ [id])) end)
    Enum.max(for subset <- subsets, subset == Enum.sort(subset), do: length(subset))
  end
end
