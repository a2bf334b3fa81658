defmodule Copse.SiblingsTest do
  use ExUnit.Case, async: true

  alias Copse.Siblings

  # 1,500 IDs need three levels, so blocks split and vanish at each.
  for place <- [:first, :middle, :last, :random], start <- [0, 33, 600] do
    test "agrees with a list that grows from #{start} and empties, at the #{place} place" do
      :rand.seed(:exsss, unquote(start))
      ids = Enum.map(1..unquote(start)//1, &"old#{&1}")

      full = Enum.reduce(1..1500, {Siblings.new(ids), ids}, &insert(&2, unquote(place), "#{&1}"))
      compare(full)

      {empty, []} =
        Enum.reduce(elem(full, 1), full, fn _, pair -> delete(pair, unquote(place)) end)

      assert %Siblings{count: 0, entries: []} = empty
      assert empty.homes == %{}
    end
  end

  test "agrees with a list under mixed inserts and deletes" do
    :rand.seed(:exsss, 1)

    Enum.reduce(1..6000, {Siblings.new([]), []}, fn step, {_, list} = pair ->
      growth = if rem(div(step, 500), 2) == 0, do: 0.7, else: 0.3

      if list == [] or :rand.uniform() < growth,
        do: insert(pair, :random, "#{step}"),
        else: delete(pair, :random)
    end)
  end

  defp insert({siblings, list}, place, id) do
    index = pick(place, length(list))
    siblings = Siblings.insert_at(siblings, index, id)
    assert Siblings.index(siblings, id) == index
    {siblings, List.insert_at(list, index, id)}
  end

  defp delete({siblings, list}, place) do
    index = pick(place, length(list) - 1)
    assert Siblings.index(siblings, Enum.at(list, index)) == index
    pair = {Siblings.delete_at(siblings, index), List.delete_at(list, index)}
    if rem(length(list), 250) == 0, do: compare(pair)
    pair
  end

  defp compare({siblings, list}) do
    assert Siblings.to_list(siblings) == list

    assert siblings |> Siblings.cursor() |> Stream.unfold(&Siblings.next/1) |> Enum.to_list() ==
             list

    assert Enum.map(-1..length(list), &Siblings.at(siblings, &1)) == [nil] ++ list ++ [nil]
    assert Enum.map(list, &Siblings.index(siblings, &1)) == Enum.to_list(0..(length(list) - 1))
  end

  defp pick(:first, _last), do: 0
  defp pick(:middle, last), do: div(last, 2)
  defp pick(:last, last), do: last
  defp pick(:random, last), do: Enum.random(0..last)
end
