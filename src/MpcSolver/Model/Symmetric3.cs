using System.Runtime.CompilerServices;

namespace MpcSolver.Model;

/// <summary>A symmetric 3 × 3 matrix, by rows. One is examined for every grid, so it allocates nothing.</summary>
internal readonly record struct Symmetric3(Vec3 X, Vec3 Y, Vec3 Z)
{
    public Vec3 this[int row] => row == 0 ? X : row == 1 ? Y : Z;

    public Vec3 Diagonal => new(X.X, Y.Y, Z.Z);

    public double Determinant => X.Dot(Y.Cross(Z));

    public static Symmetric3 operator +(Symmetric3 a, Symmetric3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Symmetric3 operator -(Symmetric3 a, Symmetric3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Symmetric3 operator *(double s, Symmetric3 a) => new(s * a.X, s * a.Y, s * a.Z);

    /// <summary>v vᵀ.</summary>
    public static Symmetric3 Outer(Vec3 v) => new(v.X * v, v.Y * v, v.Z * v);

    /// <summary>The projector onto the axes of a mask.</summary>
    public static Symmetric3 OntoAxes(int mask) =>
        new((mask & 1) * Vec3.UnitX, (mask >> 1 & 1) * Vec3.UnitY, (mask >> 2 & 1) * Vec3.UnitZ);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Times(Vec3 v) => new(X.Dot(v), Y.Dot(v), Z.Dot(v));

    /// <summary>Orthonormal eigenvectors, by Jacobi rotations. The eigenvalue of v is v · Times(v).</summary>
    public Axes Eigenvectors()
    {
        // Three or four sweeps are the rule. A coupling below a tenth of the last bit turns no vector.
        const int MostSweeps = 12;
        const double NegligibleCoupling = 1e-17;
        Span<Vec3> v = [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ];
        double negligible = NegligibleCoupling * (X.LargestMagnitude + Y.LargestMagnitude + Z.LargestMagnitude);
        for (int turn = 0, idle = 0; turn < 3 * MostSweeps && idle < 3; turn++)
        {
            int p = turn % 3, q = (turn + 1) % 3;
            double coupling = v[p].Dot(Times(v[q]));
            idle = Math.Abs(coupling) <= negligible ? idle + 1 : 0;
            if (idle > 0)
                continue;
            double gap = v[p].Dot(Times(v[p])) - v[q].Dot(Times(v[q]));
            var (sin, cos) = Math.SinCos(0.5 * Math.Atan(2 * coupling / gap));
            (v[p], v[q]) = (cos * v[p] + sin * v[q], cos * v[q] - sin * v[p]);
        }
        return new Axes(v[0], v[1], v[2]);
    }

    /// <summary>The projector onto the eigenvectors whose eigenvalues exceed a share of the largest.</summary>
    public Symmetric3 Range(double share)
    {
        Axes v = Eigenvectors();
        var values = new Vec3(v.X.Dot(Times(v.X)), v.Y.Dot(Times(v.Y)), v.Z.Dot(Times(v.Z)));
        Symmetric3 projector = default;
        for (int i = 0; i < 3; i++)
        {
            if (Math.Abs(values[i]) > share * values.LargestMagnitude)
                projector += Outer(v[i]);
        }
        return projector;
    }

    /// <summary>For a projector, the mask of the axes that it keeps whole, to round-off.</summary>
    public int KeptAxes()
    {
        int mask = 0;
        for (int axis = 0; axis < 3; axis++)
            mask |= (this[axis] - Vec3.Unit(axis)).LargestMagnitude < RoundOff.InVector ? 1 << axis : 0;
        return mask;
    }

    /// <summary>For a projector, the number of directions that it keeps.</summary>
    public int Rank() => (int)Math.Round(X.X + Y.Y + Z.Z);
}
