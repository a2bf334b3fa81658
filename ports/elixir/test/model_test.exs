defmodule Copse.ModelTest do
  use ExUnit.Case, async: true

  alias Copse.{Change, Document, Model, Patch}

  for seed <- 1..12 do
    test "random edits agree with the naive model, seed #{seed}" do
      :rand.seed(:exsss, unquote(seed))

      Enum.reduce(1..300, {Copse.new(), Model.new()}, fn step, {tree, model} ->
        {tree, model} = compare_edit(tree, model, random_edit(model))
        if rem(step, 20) == 0, do: Enum.each(Map.keys(model), &compare_queries(tree, model, &1))
        {tree, model}
      end)
    end
  end

  defp compare_edit(tree, model, {name, args}) do
    actual = Change.track(tree, &apply(Copse, name, [&1 | args]))

    case apply(Model, name, [model | args]) do
      {:ok, next} ->
        assert {:ok, edited, changes} = actual
        assert Document.to_map(edited) == Model.document(next), inspect({name, args})

        replayed = Patch.apply!(tree, Patch.encode!(changes))
        assert Document.to_map(replayed) == Model.document(next)

        undone = Copse.apply!(edited, Change.invert(changes))
        assert Document.to_map(undone) == Model.document(model)
        {edited, next}

      error ->
        assert actual == error, inspect({name, args})
        {tree, model}
    end
  end

  defp compare_queries(tree, model, id) do
    family = if id == :root, do: [:root], else: Model.children(model, Model.parent(model, id))
    {earlier, [^id | later]} = Enum.split_while(family, &(&1 != id))

    assert Copse.size(tree) == map_size(model)
    assert Copse.parent!(tree, id) == Model.parent(model, id)
    assert Copse.children!(tree, id) == Model.children(model, id)
    assert Copse.child_count!(tree, id) == length(Model.children(model, id))
    assert Copse.child_at!(tree, id, 1) == Enum.at(Model.children(model, id), 1)
    assert Copse.index!(tree, id) == length(earlier)
    assert Copse.siblings!(tree, id) == earlier ++ later
    assert Copse.previous_sibling!(tree, id) == List.last(earlier)
    assert Copse.next_sibling!(tree, id) == List.first(later)
    assert Copse.ancestors!(tree, id) == Model.ancestors(model, id)
    assert Copse.depth!(tree, id) == length(Model.ancestors(model, id))

    other = Enum.random(Map.keys(model))
    assert Copse.contains!(tree, id, other) == other in Model.order(model, id, :depth_first)

    for order <- [:depth_first, :breadth_first, :post_order] do
      expected = Model.order(model, id, order)
      assert Enum.to_list(Copse.traverse!(tree, id, order)) == expected
      assert Enum.to_list(Copse.descendants!(tree, id, order)) == expected -- [id]
    end
  end

  defp random_edit(model) do
    any = fn -> Enum.random(["missing" | Map.keys(model)]) end
    index = Enum.random(-1..5)
    strategy = Enum.random([:refuse, :cascade, :reattach])

    case :rand.uniform(11) do
      1 -> {:set, [any.(), [index]]}
      2 -> {:move, [any.(), any.(), [index: index]]}
      3 -> {:move_before, [any.(), any.()]}
      4 -> {:move_after, [any.(), any.()]}
      5 -> {:reposition, [any.(), index]}
      6 -> {:move_to_gap, [Enum.map(1..index//1, fn _ -> any.() end), any.(), Enum.random(-1..5)]}
      7 -> {:delete, [any.(), [strategy: strategy, in_place: Enum.random([true, false])]]}
      _ -> {:create, ["n#{:rand.uniform(30)}", any.(), [index: index, data: index]]}
    end
  end
end
