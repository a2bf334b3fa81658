defmodule Copse.Server.Watched do
  @moduledoc false
  # A set of processes, such as subscribers, that the calling process monitors.

  alias Copse.Event

  @type t :: %{pid => monitor :: reference}

  @spec put(t, pid) :: t
  def put(watched, pid), do: Map.put_new_lazy(watched, pid, fn -> Process.monitor(pid) end)

  @spec delete(t, pid) :: t
  def delete(watched, pid) do
    {monitor, watched} = Map.pop(watched, pid)
    if monitor, do: Process.demonitor(monitor)
    watched
  end

  @doc "Sends each an event, unless there are no changes."
  @spec publish(t, [Copse.Change.t()], term) :: :ok
  def publish(_watched, [], _origin), do: :ok

  def publish(watched, changes, origin) do
    event = %Event{server: self(), changes: changes, origin: origin}
    watched |> Map.keys() |> Enum.each(&send(&1, event))
  end
end
