using System;
using Wearable.Pod.Ports;

namespace Wearable.Esp32.Ports;

/// <summary>Reaches a serial terminal on the USB port, or the debugger's output if one is attached.</summary>
internal sealed class UsbConsole : IConsole
{
    public void WriteLine(string line) => Console.WriteLine(line);
}
