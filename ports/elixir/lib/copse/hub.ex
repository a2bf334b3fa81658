defmodule Copse.Hub do
  @moduledoc """
  Holds the true tree of several writers, and puts their edits in order.

  A hub is an immutable value, with no process, socket or store. Each step gives the next hub and
  a `Copse.Hub.Output`. Its replicas may be in any runtime. For a process that does the storing
  and sending, see `Copse.Hub.Server`.

      iex> hub = Copse.Hub.new(tree: outline("a")) |> Copse.Hub.connect(:ann)
      iex> {replica, %{messages: [hello]}} = Copse.Replica.new() |> Copse.Replica.connect()
      iex> {_hub, %{messages: [{:ann, welcome}]}} = Copse.Hub.deliver(hub, :ann, hello)
      iex> {replica, _output} = Copse.Replica.deliver(replica, welcome)
      iex> replica |> Copse.Replica.tree() |> outline()
      "a"

  ## Storing

  Store `save/1` of a new hub, and then each output's `:log` *before* you send its messages, so
  that nobody hears of an edit that a crash could take back. `restore/3` puts the two together. A
  later save makes the entries up to its `version/1` unnecessary.

  If the store fails, drop the output and the new hub, and go on with the hub that you had. Then
  send that link `resync/0`: its replica still has the edits, and sends them again.

  Their versions will be used again too, and a write that reported a failure may have gone through.
  So have each write first delete any entries from its first version on. A log that never loses an
  entry can just append, as `restore/3` lets an entry replace all those from its version on.
  """

  import Copse.Result, only: [fail: 2, show: 1, unwrap!: 1]

  alias Copse.Hub.{Entry, History, Log, Memory, Output, Proposals, Welcome}
  alias Copse.Sync.{Name, Records, Schema, Wire}
  alias Copse.{Change, Check, Store}

  @enforce_keys [:tree, :epoch, :at, :memory, :log, :max_bytes]
  defstruct @enforce_keys ++ [links: %{}]

  @typedoc "A hub. Its fields are private."
  @type t :: %__MODULE__{}

  @typedoc "Any term that names a connection."
  @type link :: term

  @typedoc """
  Is given the changes that a proposal came to, and the tree as they left it. Anything but `true`
  refuses them, and a string says why.
  """
  @type allow :: ([Change.t(), ...], Copse.t() -> boolean | String.t())

  @typedoc """
    * `:log_limit` is how many entries to keep for replicas that come back: 50,000 by default,
      within 32 MiB. One that has missed more gets the whole tree.
    * `:memory_limit` is how many replicas' runs, refusals and epochs to remember: 10,000 of each.
    * `:max_bytes` is the longest message to take: 64 MiB by default, and at least 4,096.
    * `:epoch` names this start of the hub. It must be new each time, as the default is.
  """
  @type option ::
          {:log_limit, non_neg_integer}
          | {:memory_limit, pos_integer}
          | {:max_bytes, pos_integer}
          | {:epoch, String.t()}

  @options [:log_limit, :memory_limit, :max_bytes, :epoch]
  @min_bytes 4096

  @doc """
  Returns a hub at version 0, with the given `:tree` or an empty one.

  It raises a `Copse.Error` for a bad option.
  """
  @spec new([{:tree, Copse.t()} | option]) :: t
  def new(opts \\ []), do: unwrap!(build(opts, [:tree | @options]))

  @doc "Returns the hub's tree."
  @spec tree(t) :: Copse.t()
  def tree(%__MODULE__{tree: tree}), do: tree

  @doc "Returns the number of entries that the hub has made, through all its restarts."
  @spec version(t) :: non_neg_integer
  def version(%__MODULE__{at: at}), do: at.version

  @doc """
  Opens a connection, in place of any other of that name.

  With `:allow`, a proposal that it does not allow is refused with `:rule_violation`. Every
  connection may read the whole tree.
  """
  @spec connect(t, link, allow: allow) :: t
  def connect(%__MODULE__{} = hub, link, opts \\ []) do
    Check.options!(opts, [:allow])
    allow = Keyword.get(opts, :allow, fn _changes, _tree -> true end)
    %{hub | links: Map.put(hub.links, link, %{allow: allow, session: nil, runs: MapSet.new()})}
  end

  @doc "Closes a connection, if it is open."
  @spec disconnect(t, link) :: t
  def disconnect(%__MODULE__{} = hub, link), do: %{hub | links: Map.delete(hub.links, link)}

  @doc """
  Takes a message that came on a connection.

  Whatever the message is, the hub answers it, with an `error` message for rubbish. It raises a
  `Copse.Error` only if the connection is not open.
  """
  @spec deliver(t, link, binary) :: {t, Output.t()}
  def deliver(%__MODULE__{links: links} = hub, link, text) when is_map_key(links, link) do
    case Schema.read_message(text, :from_replica, hub.max_bytes) do
      {:ok, %{type: :hello} = hello} ->
        greet(hub, link, hello)

      {:ok, %{type: :propose} = propose} ->
        take(hub, link, propose, byte_size(text))

      {:error, error} ->
        reply(hub, link, Wire.message(:error, Map.take(error, [:code, :message])))
    end
  end

  def deliver(%__MODULE__{}, link, _text) do
    raise Copse.Error,
      code: :invalid_operation,
      message: "the link #{show(link)} is not open; connect it first"
  end

  @doc "Edits the hub's own tree, as one entry. See `Copse.Change.track/2`."
  @spec update(t, Change.edit(reason)) :: {:ok, t, Output.t()} | {:error, reason}
        when reason: term
  def update(%__MODULE__{} = hub, edit) do
    case Change.track(hub.tree, edit) do
      {:ok, _tree, []} ->
        {:ok, hub, %Output{}}

      {:ok, tree, changes} ->
        {hub, entry} = History.append(hub, tree, changes, %{})
        {:ok, hub, announce(hub, [{entry, changes}])}

      {:error, _reason} = error ->
        error
    end
  end

  @doc "Returns the message that has a replica say hello, and send its pending edits, again."
  @spec resync() :: String.t()
  def resync, do: Wire.message(:resync, %{})

  @doc "Returns the hub's tree, position and memory as one line of JSON, for `restore/3`."
  @spec save(t) :: String.t()
  def save(%__MODULE__{} = hub) do
    state = %{at: hub.at, records: Records.write(hub.tree)}
    Wire.message(:hub, Map.merge(state, Memory.save(hub.memory)))
  end

  @doc """
  Starts a hub from a save and the texts of the entries stored since, oldest first.

  Entries that the save already has are skipped. It fails with `:invalid_document` if either is
  damaged, or the log has a gap.

      iex> hub = Copse.Hub.new(tree: outline("a"))
      iex> {:ok, _hub, %{log: [{1, entry}]}} = Copse.Hub.update(hub, &Copse.create(&1, "b", "a"))
      iex> {:ok, hub} = Copse.Hub.restore(Copse.Hub.save(hub), [entry])
      iex> hub |> Copse.Hub.tree() |> outline()
      "a(b)"
  """
  @spec restore(binary, Enumerable.t(), [option]) :: {:ok, t} | {:error, Copse.Error.t()}
  def restore(saved, log \\ [], opts \\ []) do
    with {:ok, hub} <- build(opts, @options),
         {:ok, saved} <- Schema.read(saved, :saved_hub, "saved hub"),
         {:ok, tree} <- Records.read(saved.records),
         {:ok, memory} <- Memory.restore(saved, hub.memory.limit),
         {:ok, hub} <- History.replay(%{hub | tree: tree, at: saved.at, memory: memory}, log) do
      if Memory.epoch?(hub.memory, hub.epoch),
        do:
          fail(:invalid_argument, "the epoch #{show(hub.epoch)} has been used; leave :epoch out"),
        else: {:ok, hub}
    end
  end

  @doc "Like `restore/3`, but raises."
  @spec restore!(binary, Enumerable.t(), [option]) :: t
  def restore!(saved, log \\ [], opts \\ []), do: unwrap!(restore(saved, log, opts))

  defp build(opts, known) do
    with :ok <- Check.options(opts, known),
         {:ok, max_bytes} <- max_bytes(Keyword.get(opts, :max_bytes, 64 * 1024 * 1024)) do
      epoch = Keyword.get_lazy(opts, :epoch, &Name.new/0)

      {:ok,
       %__MODULE__{
         tree: opts |> Keyword.get(:tree, Copse.new()) |> Store.bare(),
         epoch: epoch,
         at: %{epoch: epoch, version: 0},
         memory: Memory.new(epoch, Keyword.get(opts, :memory_limit, 10_000)),
         log: Log.new(Keyword.get(opts, :log_limit, 50_000)),
         max_bytes: max_bytes
       }}
    end
  end

  defp max_bytes(bytes) when bytes >= @min_bytes, do: {:ok, bytes}

  defp max_bytes(bytes),
    do: fail(:invalid_argument, "max_bytes must be at least #{@min_bytes}, got #{bytes}")

  defp greet(hub, link, hello) do
    links =
      Map.update!(hub.links, link, &%{&1 | session: hello.session, runs: MapSet.new(hello.runs)})

    reply(%{hub | links: links}, link, Welcome.answer(hub, hello))
  end

  defp take(hub, link, propose, bytes) do
    case Map.fetch!(hub.links, link) do
      %{session: nil} ->
        reply(hub, link, resync())

      %{allow: allow} ->
        {hub, made, ending} = Proposals.take(hub, propose, bytes, allow)
        output = announce(hub, made)
        last = if ending == :resync, do: [{link, resync()}], else: []
        {hub, %{output | messages: output.messages ++ last}}
    end
  end

  defp reply(hub, link, text), do: {hub, %Output{messages: [{link, text}]}}

  defp announce(_hub, []), do: %Output{}

  defp announce(hub, made) do
    {entries, events} = Enum.unzip(made)

    messages =
      for {link, %{session: session, runs: runs}} <- hub.links, session != nil do
        {link,
         Wire.message(:entries, %{
           session: session,
           entries: Enum.map(entries, &Entry.seen_by(&1, runs))
         })}
      end

    %Output{
      log: Enum.map(entries, &{&1.version, &1.whole}),
      messages: messages,
      events: Enum.reject(events, &(&1 == []))
    }
  end

  # A run's ID is the right to its proposals, and so stays out of logs.
  defimpl Inspect do
    @spec inspect(Copse.Hub.t(), Inspect.Opts.t()) :: Inspect.Algebra.t()
    def inspect(hub, opts) do
      tree = Inspect.Algebra.to_doc(hub.tree, opts)
      Inspect.Algebra.concat(["#Copse.Hub<version #{hub.at.version}, ", tree, ">"])
    end
  end
end
