defmodule Copse.Programs.Bench.Table do
  @moduledoc false
  # Takes times, and prints them as Markdown.

  @runs 3

  @doc "The median milliseconds of a few runs. Each has a new process, which holds only its input."
  @spec time((() -> term)) :: float
  def time(work), do: median(for _ <- 1..@runs, do: isolated(fn -> settle_and_time(work) end))

  @doc "The milliseconds of one run in this process, and its result."
  @spec once((() -> value)) :: {float, value} when value: term
  def once(work) do
    {microseconds, value} = :timer.tc(work)
    {microseconds / 1000, value}
  end

  @spec isolated((() -> value)) :: value when value: term
  def isolated(work), do: work |> Task.async() |> Task.await(:infinity)

  @spec median([float]) :: float
  def median(times), do: times |> Enum.sort() |> Enum.at(div(length(times), 2))

  @spec head(String.t()) :: :ok
  def head(title) do
    IO.puts("\n#{title}\n")
    line(["Task", "Shape", "Copse, ms", "Beside", "Its ms", "Ratio"])
    line(List.duplicate("---", 6))
  end

  @spec row(String.t(), atom, float, {String.t(), float} | nil) :: :ok
  def row(task, shape, own, {peer, other}),
    do: line([task, shape, figure(own), peer, figure(other), figure(own / max(other, 0.001))])

  def row(task, shape, own, nil), do: line([task, shape, figure(own), "", "", ""])

  # Moves the input to the old heap, where it would be in a process that had held it for a while.
  defp settle_and_time(work) do
    Enum.each([:major, :minor, :minor], &:erlang.garbage_collect(self(), type: &1))
    work |> once() |> elem(0)
  end

  defp line(cells), do: IO.puts("| #{Enum.join(cells, " | ")} |")

  defp figure(number) when number >= 100, do: round(number)
  defp figure(number) when number >= 1, do: :erlang.float_to_binary(number, decimals: 1)
  defp figure(number), do: :erlang.float_to_binary(number, decimals: 3)
end
