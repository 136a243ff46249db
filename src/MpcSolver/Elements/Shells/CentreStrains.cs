using MpcSolver.Elements.Shapes;
using MpcSolver.Model;

namespace MpcSolver.Elements.Shells;

/// <summary>The nonzero terms of B at a linear shell's centre, for a run whose subcases all need them.</summary>
/// <remarks>It gives the same bits as <see cref="ShellField"/> does from the whole of B.</remarks>
internal sealed class CentreStrains
{
    private readonly double[] terms;

    // Where each row's terms end, and then the column of each term. A linear shell has at most 9 × 24 terms.
    private readonly byte[] places;

    private readonly Symmetric2 shearLaw;
    private readonly Vec3 turn;

    public CentreStrains(Shell shell)
    {
        var surface = new ShellSurface(shell);
        Sample[] centre = shell.Basis.Centre;
        var equations = new ShellEquations(
            shell, surface, centre, stackalloc double[ShellEquations.Room(shell.Basis, centre)]);
        (shearLaw, turn) = (equations.Shear.Mean, ShellPoint.TurnAt(shell, surface, centre[0]));

        Span<double> found = stackalloc double[StrainRows.PerPoint * shell.Size];
        Span<byte> foundPlaces = stackalloc byte[StrainRows.PerPoint + found.Length];
        int count = 0;
        for (int strain = 0; strain < StrainRows.PerPoint; strain++)
        {
            for (int i = 0; i < shell.Size && strain != StrainRows.Drilling; i++)
            {
                if (equations.Strains[strain][shell.Unknown(i)] is not 0 and var term)
                    (found[count], foundPlaces[StrainRows.PerPoint + count++]) = (term, (byte)i);
            }
            foundPlaces[strain] = (byte)count;
        }
        (terms, places) = (found[..count].ToArray(), foundPlaces[..(StrainRows.PerPoint + count)].ToArray());
    }

    public ShellPoint PointOf(Shell shell, ReadOnlySpan<double> displacements, LoadCase loads)
    {
        Span<double> strains = stackalloc double[StrainRows.PerPoint];
        ReadOnlySpan<byte> columns = places.AsSpan(StrainRows.PerPoint);
        for (int strain = 0, at = 0; strain < strains.Length; strain++)
        {
            double sum = 0, magnitude = 0;
            for (int end = places[strain]; at < end; at++)
            {
                double term = terms[at] * displacements[columns[at]];
                sum += term;
                magnitude += Math.Abs(term);
            }
            strains[strain] = RoundOff.Clean(sum, magnitude);
        }

        Sample centre = shell.Basis.Centre[0];
        Heat heat = loads.IsHeated ? HeatAt(shell, centre, loads) : default;
        return ShellPoint.Of(shell, turn, loads, centre, ShellState.Of(strains, shearLaw, heat));
    }

    private static Heat HeatAt(Shell shell, Sample centre, LoadCase loads)
    {
        Span<Heat> heats = stackalloc Heat[shell.Grids.Length];
        ShellHeating.Gather(shell, loads, heats);
        return ShellHeating.At(shell, centre, heats);
    }
}
