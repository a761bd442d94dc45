using System;
using System.Threading;
using Wearable.Esp32.Ports;
using Wearable.Esp32.Radio;
using Wearable.Pod;
using Wearable.Pod.Boards;
using Wearable.Pod.Diagnostics;
using Wearable.Pod.Ports;

namespace Wearable.Esp32;

internal static class Program
{
    // A minute in all, for a terminal or a flasher to attach: a sleeping board has no USB port.
    private const int ErrorPrints = 12, ErrorPauseMilliseconds = 5000;

    public static void Main()
    {
#if M5STICK_S3
        Wiring wiring = Wiring.M5StickS3();
#elif TINY_S3
        Wiring wiring = Wiring.TinyS3();
#else
        Wiring wiring = Wiring.Xiao();
#endif
        var console = new UsbConsole();
        try
        {
            var errors = new ErrorReport(console);
            var clock = new Clock();
            var bus = new Bus(wiring, errors);
            PodRunner.Run(
                new PodPorts(
                    wiring, bus, clock, new BleRadio(wiring, clock, errors), new FlashStorage(errors), new Board(wiring, errors),
                    console, new MpuBinding(bus, errors)));
        }
        catch (Exception error)
        {
            for (int print = 0; print < ErrorPrints; print++)
            {
                console.WriteLine(ErrorReport.Describe("outside the pod's program", error));
                Thread.Sleep(ErrorPauseMilliseconds);
            }
        }
        finally
        {
            // What fails here would fail after a restart too, and a program that just ends leaves the board awake.
            Board.SleepUntilPin(wiring, wakeOnMotion: false);
        }
    }
}
