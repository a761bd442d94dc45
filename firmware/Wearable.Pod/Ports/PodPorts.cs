using Wearable.Pod.Boards;

namespace Wearable.Pod.Ports;

/// <summary>All that the pod's program knows of the world.</summary>
/// <param name="mpuBinding">Null where the sensor's self-test cannot be run.</param>
internal sealed class PodPorts(
    Wiring wiring, IBus bus, IClock clock, IRadio radio, IStorage storage, IBoard board, IConsole console,
    IMpuBinding? mpuBinding)
{
    public readonly Wiring Wiring = wiring;
    public readonly IBus Bus = bus;
    public readonly IClock Clock = clock;
    public readonly IRadio Radio = radio;
    public readonly IStorage Storage = storage;
    public readonly IBoard Board = board;
    public readonly IConsole Console = console;
    public readonly IMpuBinding? MpuBinding = mpuBinding;
}
