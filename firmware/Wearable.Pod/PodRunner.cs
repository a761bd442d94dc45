using System;
using Wearable.Core.Sensing;
using Wearable.Pod.Ports;
using Wearable.Pod.Power;
using Wearable.Pod.Sensors;

namespace Wearable.Pod;

/// <summary>Paces the program, and restarts after any error: when a nanoFramework program ends, the board just waits.</summary>
internal sealed class PodRunner(PodPorts ports)
{
    private const int TickMilliseconds = 1000 * Imu.BatchFrames / Imu.RateHz;

    // Sleeps move in steps of 10 ms. Even a late tick takes one, to let the radio's thread run.
    private const int ShortestSleepMilliseconds = 10;
    private const int RestartPauseMilliseconds = 1000;

    // An error within these first 20 s is likely to follow the next start too.
    private const int StartingTicks = 20_000 / TickMilliseconds;

    /// <summary>Null until the first turn has built it.</summary>
    public PodProgram? Program;

    /// <summary>The error that ended the program, if one did.</summary>
    public Exception? Error;

    private int _ticks;

    public static void Run(PodPorts ports)
    {
        var runner = new PodRunner(ports);
        while (runner.Turn())
        {
        }
    }

    /// <summary>One tick and the sleep after it. Returns false once the board has been told to sleep or restart.</summary>
    public bool Turn()
    {
        IClock clock = ports.Clock;
        try
        {
            Program ??= new PodProgram(ports);
            long startMicroseconds = clock.Microseconds();
            if (!Program.Tick(startMicroseconds))
            {
                return false;
            }

            _ticks++;
            int leftMilliseconds = TickMilliseconds - (int)((clock.Microseconds() - startMicroseconds) / 1000);
            clock.Sleep(leftMilliseconds > ShortestSleepMilliseconds ? leftMilliseconds : ShortestSleepMilliseconds);
            return true;
        }
        catch (Exception error)
        {
            Error = error;
            SaveSteps();
            clock.Sleep(RestartPauseMilliseconds);
            if (_ticks < StartingTicks)
            {
                // One more try, and then only the button: starting without end would drain the cell.
                StopSensor();
                ports.Board.DeepSleep(false, ports.Board.WokeByTimer() ? 0 : SleepTimer.RetrySeconds);
            }
            else
            {
                ports.Board.Restart();
            }

            return false;
        }
    }

    private void StopSensor()
    {
        try
        {
            new Sampler(ports).Stop(false);
        }
        catch (Exception)
        {
            // The board draws far more than the sensor, and must sleep all the same.
        }
    }

    private void SaveSteps()
    {
        try
        {
            if (Program != null)
            {
                Program.Log.Journal.Errors++;
                Program.Log.Close();
            }
        }
        catch (Exception)
        {
            // The journal then still says that the pod was running, so the next start counts the steps as lost.
        }
    }
}
