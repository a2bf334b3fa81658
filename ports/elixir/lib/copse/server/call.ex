defmodule Copse.Server.Call do
  @moduledoc false
  # Calls to a process that runs its callers' functions. What those raise, throw or exit with
  # happens in the caller, and the process keeps the state that it had.

  @spec call(GenServer.server(), term) :: term
  def call(server, request) do
    case GenServer.call(server, request, :infinity) do
      {:returned, value} -> value
      {:failed, kind, reason, stacktrace} -> :erlang.raise(kind, reason, stacktrace)
    end
  end

  @spec answer(state, (state -> {term, state})) :: {:reply, term, state} when state: term
  def answer(state, serve) do
    {value, state} = serve.(state)
    {:reply, {:returned, value}, state}
  catch
    kind, reason -> {:reply, {:failed, kind, reason, __STACKTRACE__}, state}
  end
end
